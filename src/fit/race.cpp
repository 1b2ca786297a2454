#include "fit/race.h"

#include <algorithm>

#include "fit/link_fit.h"
#include "partition/code.h"
#include "runtime/tuning.h"
#include "start/rows.h"
#include "swaps/swaps.h"

namespace linkmix {
namespace {

// In single precision, so that rounding does not choose between equal optima.
bool is_better(const Solution& first, const Solution& second) {
  return static_cast<float>(first.loglik) > static_cast<float>(second.loglik);
}

ColourDegrees rows_of(const Solution& solution) {
  return to_colour_degrees(solution.parameters.theta);
}

// The rows after rounds of swaps, unless none promises a gain.
std::optional<ColourDegrees> swap_in_rounds(const Graph& graph, Solution solution, Kernels kernels,
                                            Team& team) {
  Progress silent(team.monitor(), 0.0);
  for (int round = 0;; ++round) {
    std::optional<Swapped> swapped = swap_colours(graph, solution, team);
    if (!swapped) return round == 0 ? std::nullopt : std::optional(rows_of(solution));
    if (round + 1 == tuning::kMostRounds ||
        swapped->gain < tuning::kLeastSwapGain * graph.volume / 2) {
      return std::move(swapped->rows);
    }
    solution = link_from_rows(graph, swapped->rows, kernels, kBriefly, silent, team);
  }
}

Solution last_run(const Graph& graph, const FitOptions& options, const ColourDegrees& rows,
                  Team& team) {
  Stopping stopping = options.stopping;
  stopping.least_gain *= graph.has_sides() ? tuning::kTwoSidedGain : tuning::kWinnersGain;
  if (graph.has_sides() && stopping.least_gain > 0.0) {
    const Offset budget = Offset{tuning::kFewRounds} * options.restarts;
    stopping.max_iterations = static_cast<int>(std::min<Offset>(budget, stopping.max_iterations));
  }
  Progress silent(team.monitor(), 0.0);
  Solution solution = link_from_rows(graph, rows, options.kernels, stopping, silent, team);
  // The winner had converged already, so using up the budget is no failure.
  if (!solution.converged && stopping.max_iterations < options.stopping.max_iterations) {
    solution.converged = solution.stopped_by_gain = true;
  }
  return solution;
}

Solution take_further(const Graph& graph, const FitOptions& options, Solution winner, Team& team) {
  if (!winner.converged) return winner;
  if (const auto rows = swap_in_rounds(graph, winner, options.kernels, team)) {
    Solution swapped = last_run(graph, options, *rows, team);
    if (!is_better(winner, swapped)) return swapped;
  }
  if (!winner.stopped_by_gain) return winner;
  return last_run(graph, options, rows_of(winner), team);
}

}  // namespace

Stopping as_runner(Stopping stopping) {
  stopping.least_gain *= tuning::kRunnersGain;
  stopping.least_arcs /= tuning::kRunnersGain;
  return stopping;
}

Restarts run_race(const Graph& graph, const FitOptions& options, const std::vector<int>& numbers,
                  Team& team) {
  if (options.restarts == 1 || options.method != Method::kFast || options.model != Model::kLink) {
    return run_restarts(graph, options, numbers, team);
  }
  FitOptions runners = options;
  runners.stopping = as_runner(options.stopping);
  Restarts restarts = run_restarts(graph, runners, numbers, team);
  Solution& best = restarts.best;
  const Buffer<Vertex> order = GroupMembers(top_colours(best.parameters.theta)).vertices;
  reorder_vertices(best, order, team);
  const Graph local = renumber(graph, order, team);
  best = take_further(local, options, std::move(best), team);
  reorder_vertices(best, invert(order), team);
  return restarts;
}

bool loses_group(const Graph& graph, const Solution& winner, const Partition& level, Team& team) {
  const Partition tops = top_colours(rows_of(winner));
  const Partition cells = intersect(level, tops);
  const Graph shared = coarsen(graph, cells, team);
  const Partition in_level = lift(level, cells);
  const Partition in_tops = lift(tops, cells);
  const Graph ours = coarsen(shared, in_level, team);
  const Graph theirs = coarsen(shared, in_tops, team);
  // A group is kept if it has a Jaccard index of 3 / 4 with some top community.
  Colour kept = 0;
  for (Vertex cell = 0; cell < cells.count; ++cell) {
    const double both = ours.members[in_level.labels[cell]] + theirs.members[in_tops.labels[cell]];
    kept += static_cast<Colour>(7.0 * shared.members[cell] >= 3 * both);
  }
  const auto saving = [](const Graph& groups) {
    return PartitionCode(groups, Sisters::kYes).saving(groups).nats;
  };
  return kept < level.count && saving(ours) > saving(theirs) + tuning::kClearNats;
}

}  // namespace linkmix
