#include "fit/robust_fit.h"

#include "em/fast_em.h"
#include "model/description.h"
#include "model/likelihood.h"
#include "start/objectives.h"
#include "start/rows.h"

namespace linkmix {
namespace {

Solution conclude(const Graph& graph, Run run, Team& team) {
  const double penalty = memberships_cost(graph, run.colour_degrees);
  Solution solution = solution_of(graph, std::move(run), team);
  solution.penalty = penalty;
  return solution;
}

}  // namespace

Solution robust_from_partition(const Graph& graph, const Partition& partition,
                               const Stopping& stopping, Progress& progress, Team& team) {
  const double background =
      std::min(background_of(groups_of(graph, partition, team), graph.volume), 0.9);
  Memberships rows = rows_from_partition(graph, partition);
  for (double& value : rows.values) value *= 1 - background;
  return conclude(graph, robust_em(graph, rows, background, false, stopping, progress, team), team);
}

Solution robust_from_rows(const Graph& graph, const Memberships& rows, double background,
                          const Stopping& stopping, Progress& progress, Team& team) {
  return conclude(graph, robust_em(graph, rows, background, true, stopping, progress, team), team);
}

Solution fit_robust(Restart& restart) {
  const FitOptions& options = restart.options;
  Team& team = restart.team;
  if (restart.starts_from_init()) {
    const Memberships rows = restart.rows_of_init();
    const double background = options.init->background;
    return background > 0.0 ? robust_from_rows(restart.graph, rows, background, options.stopping,
                                               restart.progress, team)
                            : robust_from_partition(restart.graph, top_colours(rows),
                                                    options.stopping, restart.progress, team);
  }
  return restart.from_partition(
      StartFor::kPlantedPartition, [&](const Graph& graph, const Partition& partition) {
        return robust_from_partition(graph, partition, options.stopping, restart.progress, team);
      });
}

}  // namespace linkmix
