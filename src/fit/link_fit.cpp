#include "fit/link_fit.h"

#include <cmath>

#include "fast/fast_em.h"
#include "model/likelihood.h"
#include "paper/paper_em.h"
#include "start/rows.h"

namespace linkmix {
namespace {

Solution conclude(const Graph& graph, Run run, Team& team) {
  // Such a run may have left an edge uncoloured a moment ago.
  if (run.stopped_by_gain) run.colour_degrees = cover_edges(graph, run.colour_degrees, team);
  Solution solution = solution_of(graph, std::move(run), team);
  if (std::isfinite(solution.loglik)) return solution;
  // A run that was cut short, or an edge far lighter than the tolerance, can be left uncoloured.
  const ColourDegrees rows = to_colour_degrees(std::move(solution.parameters.theta));
  solution.parameters.theta = to_theta(cover_edges(graph, rows, team));
  evaluate(graph, solution, team);
  return solution;
}

}  // namespace

Solution link_from_rows(const Graph& graph, const ColourDegrees& rows, Kernels kernels,
                        const Stopping& stopping, Progress& progress, Team& team,
                        const Confinement& confinement) {
  return conclude(graph, fast_em(graph, rows, confinement, kernels, stopping, progress, team),
                  team);
}

Solution fit_link_fast(Restart& restart) {
  const FitOptions& options = restart.options;
  Confinement confinement;
  if (restart.number == 0 && options.start && options.start->confines) {
    confinement = {restart.graph, options.start->groups, restart.team};
  }
  const auto run_from = [&](const Graph& graph, const ColourDegrees& rows) {
    return link_from_rows(graph, rows, options.kernels, options.stopping, restart.progress,
                          restart.team, confinement);
  };
  if (restart.starts_from_init()) return run_from(restart.graph, restart.rows_of_init());
  return restart.from_partition([&](const Graph& graph, const Partition& partition) {
    return run_from(graph, confinement.has_limits()
                               ? confinement.first_rows(graph, partition, restart.team)
                               : rows_from_partition(graph, partition));
  });
}

Solution fit_link_as_published(Restart& restart) {
  const Graph& graph = restart.graph;
  const FitOptions& options = restart.options;
  Team& team = restart.team;
  ColourDegrees start = restart.starts_from_init()
                            ? cover_edges(graph, restart.rows_of_init(), team)
                            : random_rows(graph, options.k, restart.random, team);
  Run run = options.method == Method::kNaive
                ? naive_em(graph, std::move(start), options.stopping, restart.progress, team)
                : pruned_em(graph, std::move(start), options.delta, options.stopping,
                            restart.progress, team);
  return conclude(graph, std::move(run), team);
}

}  // namespace linkmix
