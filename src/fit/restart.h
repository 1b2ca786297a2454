#ifndef LINKMIX_FIT_RESTART_H
#define LINKMIX_FIT_RESTART_H

#include "fit/restarts.h"
#include "model/run.h"
#include "runtime/random.h"
#include "start/partition_start.h"

namespace linkmix {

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
  Solution from_partition(const StartPlan& plan,
                          const std::function<Solution(const Graph&, const Partition&)>& fit);
};

// Renames vertex order[i] to i, also in `members`, which has a flag for each entry of theta.
void reorder_vertices(Solution& solution, const Buffer<Vertex>& order, Team& team,
                      Flags* members = nullptr);

// An optimiser's result as evaluated parameters.
Solution solution_of(const Graph& graph, Run run, Team& team);

}  // namespace linkmix

#endif
