#include "fit/link_fit.h"

#include <cmath>

#include "fast/fast_em.h"
#include "model/likelihood.h"
#include "paper/paper_em.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"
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

Solution run_fast(const Restart& restart, const Graph& graph, const ColourDegrees& start) {
  const FitOptions& options = restart.options;
  const bool is_confined = restart.number == 0 && options.start && tuning::kTmpConfine;
  return link_from_rows(graph, start, options.kernels, options.stopping, restart.progress,
                        restart.team,
                        is_confined ? Confinement(graph, *options.start, restart.team) : Confinement());
}

// On tiny graphs random starts find optima that no partition leads to.
bool starts_at_random(const Restart& restart) {
  constexpr Offset kTiny = 1 << 16;
  return restart.number % 4 == 3 && restart.graph.arcs() * restart.options.k <= kTiny &&
         Offset{restart.graph.size()} * restart.options.k <= kTiny;
}

// With many groups, half the starts stay near what is best on average, and move pieces often. With
// few, that would lead them all to one optimum.
StartPlan plan_of(const Restart& restart) {
  const bool has_many_groups = restart.options.k > 8;
  const int cycles = has_many_groups && restart.graph.arcs() < shared_arcs() ? 4 : 1;
  if (restart.number == 0) return {StartFor::kLinkModel, Variation::kNone, cycles};
  if (has_many_groups && restart.number % 2 == 0) {
    return {StartFor::kLinkModel, Variation::kSlight, cycles};
  }
  const bool is_planted = restart.number % 4 == 1;
  return {is_planted ? StartFor::kPlantedPartition : StartFor::kLinkModel, Variation::kWide};
}

}  // namespace

Solution link_from_rows(const Graph& graph, const ColourDegrees& rows, Kernels kernels,
                        const Stopping& stopping, Progress& progress, Team& team, const Confinement& confinement) {
  return conclude(graph, fast_em(graph, rows, confinement, kernels, stopping, progress, team), team);
}

Solution fit_link_fast(Restart& restart) {
  const Graph& graph = restart.graph;
  const Colour k = restart.options.k;
  Team& team = restart.team;
  if (restart.starts_from_init()) return run_fast(restart, graph, restart.rows_of_init());
  if (starts_at_random(restart)) {
    return run_fast(restart, graph, random_rows(graph, k, restart.random, team));
  }
  return restart.from_partition(
      plan_of(restart), [&](const Graph& local, const Partition& partition) {
        return run_fast(restart, local, rows_from_partition(local, partition));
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
