#include "fit/race.h"

#include <algorithm>
#include <array>

#include "fit/link_fit.h"
#include "start/rows.h"
#include "swaps/swaps.h"

namespace linkmix {
namespace {

// The gains that end a runner's run and the winner's, beside that of a lone run.
constexpr double kRunnersGain = 10.0;
constexpr double kWinnersGain = 0.2;

// Enough for the runners on a tiny graph to be told apart exactly.
constexpr Offset kRunnersArcs = 200000;

// Rounds of swaps go on while one promises this many nats per edge.
constexpr double kLeastRoundGain = 0.02;
constexpr int kMostRounds = 10;

// In single precision, so that rounding does not choose between equal optima.
bool is_better(const Solution& first, const Solution& second) {
  return static_cast<float>(first.loglik) > static_cast<float>(second.loglik);
}

ColourDegrees rows_of(const Solution& solution) {
  return to_colour_degrees(solution.parameters.theta);
}

// Rounds the winner, moves pieces between its groups at a random cost of a cut edge, and fits
// again. The cost is only a guide, so the likelihood decides whether an offspring takes over.
void breed(const Graph& graph, const FitOptions& runners, Solution& winner, Team& team) {
  constexpr int kRestartsPerGeneration = 4;
  constexpr int kMostGenerations = 8;
  const int generations = std::min(runners.restarts / kRestartsPerGeneration, kMostGenerations);
  for (int generation = 0; generation < generations; ++generation) {
    const Partition parent = top_colours(rows_of(winner));
    std::array<Solution, 2> offspring;
    team.for_each_job(2, [&](Offset at, Team& share) {
      Random random(runners.seed, Offset{runners.restarts} + 2 * Offset{generation} + at);
      const Partition moved =
          move_pieces(graph, parent, random_link_objective(random), random, share);
      Progress silent(team.monitor(), 0.0);
      offspring[at] = link_from_rows(graph, rows_from_partition(graph, moved), runners.kernels,
                                     runners.stopping, silent, share);
    });
    for (Solution& child : offspring) {
      if (is_better(child, winner)) winner = std::move(child);
    }
  }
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
  Stopping stopping = options.stopping;
  stopping.least_gain *= kWinnersGain;
  const auto go_on_from = [&](const ColourDegrees& rows) {
    return link_from_rows(graph, rows, options.kernels, stopping, silent, team);
  };
  if (!winner.converged) return winner;
  if (const auto rows = swap_colours(graph, winner, options.kernels, silent, team)) {
    Solution swapped = go_on_from(*rows);
    if (!is_better(winner, swapped)) return swapped;
  }
  if (!winner.stopped_by_gain) return winner;
  return go_on_from(rows_of(winner));
}

// With two sides most rows are mixed, and colours go on drifting at a small gain. They get as many
// more iterations as the restarts can be expected to pay for.
void let_drift(const Graph& graph, const FitOptions& options, Solution& winner, Team& team) {
  constexpr double kDriftGain = 0.02;
  constexpr int kIterationsPerRestart = 2;
  const Stopping stopping{
      options.stopping.tolerance,
      std::min(kIterationsPerRestart * options.restarts, options.stopping.max_iterations),
      kDriftGain * options.stopping.least_gain, 0};
  Progress silent(team.monitor(), 0.0);
  Solution drifted =
      link_from_rows(graph, rows_of(winner), options.kernels, stopping, silent, team);
  if (!is_better(drifted, winner)) return;
  // The winner had converged already.
  if (!drifted.converged) drifted.converged = drifted.stopped_by_gain = true;
  winner = std::move(drifted);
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
  const Graph local = renumber(graph, order, team);
  if (options.k > 1) breed(local, runners, best, team);
  best = take_further(local, options, std::move(best), team);
  if (local.has_sides() && best.stopped_by_gain) let_drift(local, options, best, team);
  reorder_vertices(best, invert(order), team);
  return restarts;
}

}  // namespace linkmix
