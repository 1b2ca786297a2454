// The first run of the partitioner, and what it shows of the graph.
#ifndef LINKMIX_SEARCH_SURVEY_H
#define LINKMIX_SEARCH_SURVEY_H

#include <optional>

#include "runtime/random.h"
#include "search/pool.h"

namespace linkmix {

class Survey {
 public:
  // `whole` must outlive the survey.
  Survey(const Graph& whole, Random& random, Team& team);

  // Restates the levels of `graph` for all the vertices, in their own order.
  Levels restore(Levels levels) const;

  Graph graph;        // of the vertices outside the pool, with neighbours close in memory
  Partition groups;   // that the run found there
  double resolution;  // of the run: the highest that the graph supports
  std::optional<Partition> cliques;  // see find_cliques()

 private:
  const Graph& whole_;
  Buffer<Vertex> order_;
  Pool pool_;
};

}  // namespace linkmix

#endif
