#ifndef LINKMIX_FIT_RESTARTS_H
#define LINKMIX_FIT_RESTARTS_H

#include <optional>
#include <vector>

#include "fast/dense_kernels.h"
#include "graph/partition.h"
#include "model/solution.h"

namespace linkmix {

enum class Model { kLink, kRobust, kBlock };
enum class Method { kFast, kPruned, kNaive };

// Whether arcs have a direction, and if so whether the restarts heed it; see search/alignment.h.
enum class Direction { kIgnored, kAligned, kFree };

struct FitOptions {
  Model model = Model::kLink;
  Method method = Method::kFast;
  Direction direction = Direction::kIgnored;
  Colour k = 1;
  double delta = 0.0;
  Stopping stopping;
  Kernels kernels = Kernels::kVector;
  std::uint64_t seed = 0;
  std::optional<Parameters> init;  // where restart 0 begins, in the input's weights
  bool init_is_partition = false;  // whether only each row's colour counts
  std::optional<Partition> start;  // the partition of restart 0 of the fast method
  Buffer<Vertex> order;            // with `start`: the vertices, with neighbours close together
  int restarts = 1;                // in all, here and on other workers
  bool connected = false;          // whether each community must be one piece within a component
  bool describe = false;           // whether to find what its description saves
};

struct RestartRecord {
  double loglik = 0.0;
  float score = 0.0F;  // single precision, so that rounding does not choose among equal optima
  int iterations = 0;
  bool converged = false;
};

struct Restarts {
  Solution best;
  std::vector<RestartRecord> history;
};

// Runs the restarts with the given numbers. Each depends only on the seed and its number, so they
// can be shared among threads or machines; of equal scores the earliest wins.
Restarts run_restarts(const Graph& graph, const FitOptions& options,
                      const std::vector<int>& numbers, Team& team);

}  // namespace linkmix

#endif
