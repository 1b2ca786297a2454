// Scoring fits of the link model by edges that they have not seen.
#ifndef LINKMIX_SEARCH_HELD_OUT_H
#define LINKMIX_SEARCH_HELD_OUT_H

#include <functional>
#include <vector>

#include "model/theta.h"
#include "runtime/random.h"

namespace linkmix {

// How well one way of fitting predicts the held-out edges.
struct Trial {
  std::vector<ColourDegrees> rows;  // of each fold's fit
  std::vector<double> logs;  // each edge's log-probability, above what the degrees alone give it
  double score = 0.0;        // their mean
};

// A tenth of a large graph's edges is evidence enough; a small graph hides every tenth in turn.
class HeldOut {
 public:
  using Fit = std::function<ColourDegrees(const Graph& seen, std::size_t fold, Random&, Team&)>;

  HeldOut(const Graph& graph, Random& random, Team& team);

  // One trial for each way of fitting.
  std::vector<Trial> try_fits(const std::vector<Fit>& fits, Random& random, Team& team) const;

  // The trial of the degrees alone.
  Trial nothing() const {
    return {std::vector<ColourDegrees>(seen_.size()), std::vector<double>(edges_.size(), 0.0), 0.0};
  }

  // By how many standard errors the first trial's score exceeds the second's.
  double lead(const Trial& first, const Trial& second) const;

 private:
  struct Edge {
    Vertex from;
    Vertex to;
    double weight;
  };

  // Turns the edges' rates, over those of the degrees alone, into their logs and the score.
  void score(Trial& trial) const;

  std::vector<Graph> seen_;             // for each fold
  std::vector<Edge> edges_;             // of all folds
  std::vector<std::size_t> firsts_{0};  // where each fold's edges begin
  double weight_ = 0.0;
};

}  // namespace linkmix

#endif
