#include "fit/race.h"

#include "fit/link_fit.h"
#include "fit/robust_fit.h"
#include "start/rows.h"
#include "swaps/swaps.h"

namespace linkmix {
namespace {

// The gains that end a runner's run and the winner's, beside that of a lone run.
constexpr double kRunnersGain = 10.0;
constexpr double kWinnersGain = 0.2;
constexpr Offset kRunnersArcs = 200000;

// Rounds of swaps go on while one gains this many nats per edge.
constexpr double kLeastRoundGain = 0.02;
constexpr int kMostRounds = 10;

ColourDegrees rows_of(const Solution& solution) {
  return to_colour_degrees(solution.parameters.theta);
}

// The rows after rounds of merges and splits, unless none promises a gain.
std::optional<ColourDegrees> swap_colours(const Graph& graph, Solution solution, Kernels kernels,
                                          Progress& progress, Team& team) {
  constexpr Stopping kBetweenRounds{0.01, 2, 0.1, 0};
  ColourSwapper swapper(graph, solution.parameters.theta.k);
  for (int round = 0;; ++round) {
    std::optional<Swapped> swapped = swapper.swap(solution, team);
    if (!swapped) return round == 0 ? std::nullopt : std::optional(rows_of(solution));
    if (round + 1 == kMostRounds || swapped->gain < kLeastRoundGain * graph.volume / 2) {
      return std::move(swapped->rows);
    }
    solution = link_from_rows(graph, swapped->rows, kernels, kBetweenRounds, progress, team);
  }
}

Solution take_further(const Graph& graph, const FitOptions& options, Solution winner, Team& team) {
  Progress silent(team.monitor(), 0.0);
  std::optional<ColourDegrees> rows;
  if (options.model == Model::kLink && winner.converged) {
    rows = swap_colours(graph, winner, options.kernels, silent, team);
  }
  if (!rows && !winner.stopped_by_gain) return winner;
  if (!rows) rows = rows_of(winner);
  Stopping stopping = options.stopping;
  stopping.least_gain *= kWinnersGain;
  Solution further =
      options.model == Model::kLink
          ? link_from_rows(graph, *rows, options.kernels, stopping, silent, team)
          : robust_from_rows(graph, *rows, winner.parameters.background, stopping, silent, team);
  // Single precision, so that rounding does not choose.
  const bool is_worse = static_cast<float>(further.score()) < static_cast<float>(winner.score());
  return std::move(is_worse ? winner : further);
}

}  // namespace

Restarts run_race(const Graph& graph, const FitOptions& options, const std::vector<int>& numbers,
                  Team& team) {
  FitOptions runners = options;
  runners.stopping.least_gain *= kRunnersGain;
  runners.stopping.least_arcs = kRunnersArcs;
  Restarts restarts = run_restarts(graph, runners, numbers, team);
  Solution& best = restarts.best;
  const Buffer<Vertex> order = GroupMembers(top_colours(best.parameters.theta)).vertices;
  reorder_vertices(best, order, team);
  best = take_further(renumber(graph, order, team), options, std::move(best), team);
  reorder_vertices(best, invert(order), team);
  return restarts;
}

}  // namespace linkmix
