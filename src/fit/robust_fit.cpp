#include "fit/robust_fit.h"

#include "model/description.h"
#include "model/likelihood.h"
#include "model/theta.h"
#include "partition/groups.h"
#include "start/rows.h"

namespace linkmix {
namespace {

// The colours that have taken more than a trace of some member's edges from the background.
Partition colours_in_use(const Graph& graph, const Solution& solution) {
  constexpr double kTrace = 1e-3;
  const Theta& theta = solution.parameters.theta;
  Partition used{Buffer<Colour>(theta.k, -1), theta.k};
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
      if (solution.colour_degrees[entry] <= kTrace * graph.degrees[vertex]) continue;
      used.labels[theta.colours[entry]] = theta.colours[entry];
    }
  }
  return used;
}

// Drops the other colours. A vertex left without one gets a trace of a neighbour's.
void keep_colours(const Graph& graph, const Partition& used, ColourDegrees& rows,
                  const Team& team) {
  const ColourDegrees kept = merge_colours(rows, used);
  rows = complete_rows(graph, kept, team);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (kept.begin(vertex) == kept.end(vertex) && rows.begin(vertex) < rows.end(vertex)) {
      rows.values[rows.begin(vertex)] *= kLeastShare;
    }
  }
}

Solution conclude_robustly(const Graph& graph, Run run, Team& team) {
  Solution solution = solution_of(graph, run, team);
  const Partition used = colours_in_use(graph, solution);
  const auto is_dropped = [&](Colour colour) { return used.labels[colour] < 0; };
  const Buffer<Colour>& colours = run.colour_degrees.colours;
  if (solution.loglik < one_colour_loglik(graph) + 0.01 ||
      std::all_of(colours.begin(), colours.end(), is_dropped)) {
    // The background alone is the one-community model, which says the same more plainly.
    run.colour_degrees = rows_from_partition(graph, {Buffer<Colour>(graph.size(), 0), used.count});
    run.background = std::min(1 / graph.volume, 0.01);
    for (double& value : run.colour_degrees.values) value *= 1 - run.background;
    run.converged = true;
    solution = solution_of(graph, run, team);
  } else if (std::any_of(colours.begin(), colours.end(), is_dropped)) {
    keep_colours(graph, used, run.colour_degrees, team);
    solution = solution_of(graph, run, team);
  }
  solution.penalty = memberships_cost_at_k(graph, solution.parameters.theta);
  return solution;
}

}  // namespace

Solution robust_from_partition(const Graph& graph, const Partition& partition, Discount discount,
                               const Stopping& stopping, Progress& progress, Team& team) {
  const double background =
      std::min(background_of(groups_of(graph, partition, team), graph.volume), 0.9);
  ColourDegrees rows = rows_from_partition(graph, partition);
  for (double& value : rows.values) value *= 1 - background;
  return conclude_robustly(
      graph, robust_em(graph, rows, background, discount, stopping, progress, team), team);
}

Solution robust_from_rows(const Graph& graph, const ColourDegrees& rows, double background,
                          const Stopping& stopping, Progress& progress, Team& team) {
  return conclude_robustly(
      graph, robust_em(graph, rows, background, Discount::kNone, stopping, progress, team), team);
}

Solution fit_robust(Restart& restart) {
  const FitOptions& options = restart.options;
  Team& team = restart.team;
  if (restart.starts_from_init()) {
    const ColourDegrees rows = restart.rows_of_init();
    const double background = options.init->background;
    return background > 0.0
               ? robust_from_rows(restart.graph, rows, background, options.stopping,
                                  restart.progress, team)
               : robust_from_partition(restart.graph, top_colours(rows), Discount::kGradual,
                                       options.stopping, restart.progress, team);
  }
  return restart.from_partition([&](const Graph& graph, const Partition& partition) {
    return robust_from_partition(graph, partition, Discount::kGradual, options.stopping,
                                 restart.progress, team);
  });
}

}  // namespace linkmix
