#ifndef LINKMIX_FIT_RESTARTS_H
#define LINKMIX_FIT_RESTARTS_H

#include <functional>
#include <optional>
#include <vector>

#include "fast/dense_kernels.h"
#include "graph/partition.h"
#include "model/run.h"
#include "start/partition_start.h"

namespace linkmix {

enum class Model { kLink, kRobust, kBlock };
enum class Method { kFast, kPruned, kNaive };

// The groups that restart 0 of the fast method begins with.
struct Start {
  Partition groups;
  bool confines = true;  // each vertex to its own and its neighbours' groups
  Buffer<double> lent;   // if the groups are homes, the edge ends that each lends its vertex
};

struct FitOptions {
  Model model = Model::kLink;
  Method method = Method::kFast;
  Colour k = 1;
  double delta = 0.0;
  Stopping stopping;
  Kernels kernels = Kernels::kVector;
  std::uint64_t seed = 0;
  std::optional<Parameters> init;  // where restart 0 begins, in the input's weights
  bool init_is_partition = false;  // whether only each row's colour counts
  std::optional<Start> start;
  int restarts = 1;        // in all, here and on other workers
  bool connected = false;  // whether each community must be one piece within a component
  bool only_tops = false;  // whether nothing is read but top colours, so that no member is judged
  bool describe = false;   // whether to find what its description saves

  bool has_homes() const { return start && !start->lent.empty(); }
  StartPlan plan(int restart) const {
    return {model == Model::kLink ? StartFor::kLinkModel : StartFor::kPlantedPartition, restart};
  }
};

// All that one restart works with.
struct Restart {
  const Graph& graph;
  const FitOptions& options;
  int number;
  Random random;
  Progress& progress;
  Team& team;

  bool starts_from_init() const { return number == 0 && options.init.has_value(); }

  // The complete rows of k_iz that `init` stands for.
  ColourDegrees rows_of_init() const;

  // Finds a partition and calls fit(graph, partition) on a copy of the graph that is renumbered so
  // that neighbours are close in memory. The solution comes back in the graph's own order.
  Solution from_partition(const std::function<Solution(const Graph&, const Partition&)>& fit);
};

// Renames vertex order[i] to i, also in `members`, which has a flag for each entry of theta.
void reorder_vertices(Solution& solution, const Buffer<Vertex>& order, Team& team,
                      Flags* members = nullptr);

// An optimiser's result as evaluated parameters.
Solution solution_of(const Graph& graph, Run run, Team& team);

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
