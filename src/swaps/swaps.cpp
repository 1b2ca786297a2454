#include "swaps/swaps.h"

#include <algorithm>
#include <cmath>

#include "graph/partition.h"
#include "runtime/tuning.h"
#include "swaps/divisions.h"
#include "swaps/merges.h"

namespace linkmix {
namespace {

std::vector<ColourDivision> try_divisions(const EdgeShares& shares, const ColourDegrees& rows,
                                          double least_loss, Team& team) {
  const std::vector<double> totals = rows.column_sums();
  std::vector<ColourDivision> divisions(rows.k);
  PerWorker<std::vector<Vertex>> places(team);
  team.for_each(rows.k, [&](Offset colour, int worker) {
    // A division gains at most one bit per edge.
    if (totals[colour] / 2 * std::log(2.0) <= least_loss) return;
    Team alone(1, team.monitor());
    divisions[colour] = divide_colour(shares, static_cast<Colour>(colour),
                                      places.get(worker, rows.size(), -1), alone);
  });
  return divisions;
}

ColourDegrees swap_rows(const ColourDegrees& rows, const std::vector<ColourDivision>& divisions,
                        const Buffer<Colour>& merged_into, const Buffer<Colour>& divided_into) {
  ColourDegrees swapped;
  swapped.k = rows.k;
  std::vector<std::pair<Colour, double>> row;
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      const Colour colour = rows.colours[entry];
      double leaving = 0.0;
      if (divided_into[colour] >= 0) {
        const auto& list = divisions[colour].leaving;
        const auto found = std::lower_bound(list.begin(), list.end(), std::pair(vertex, 0.0));
        if (found != list.end() && found->first == vertex) leaving = found->second;
        row.emplace_back(divided_into[colour], leaving * rows.values[entry]);
      }
      row.emplace_back(merged_into[colour], (1 - leaving) * rows.values[entry]);
    }
    swapped.append_row(row);
  }
  return swapped;
}

}  // namespace

std::optional<Swapped> swap_colours(const Graph& graph, const Solution& solution, Team& team) {
  const Colour k = solution.parameters.theta.k;
  if (k < 3) return std::nullopt;
  const ColourDegrees rows = to_colour_degrees(solution.parameters.theta);
  const EdgeShares shares(graph, solution.parameters, team);
  const std::vector<ColourMerge> merges = cheap_merges(rows, shares, team);
  const std::vector<ColourDivision> divisions =
      try_divisions(shares, rows, merges.front().loss, team);
  Buffer<Colour> by_gain = singletons(k).labels;
  std::stable_sort(by_gain.begin(), by_gain.end(), [&](Colour first, Colour second) {
    return divisions[first].gain > divisions[second].gain;
  });

  Buffer<Colour> merged_into = singletons(k).labels;
  Buffer<Colour> divided_into(k, -1);
  Flags taken(k, 0);
  const auto is_free = [&](const ColourMerge& merge) {
    return taken[merge.kept] == 0 && taken[merge.freed] == 0;
  };
  double gain = 0.0;
  auto cheapest = merges.begin();
  for (const Colour colour : by_gain) {
    if (taken[colour] != 0) continue;
    cheapest = std::find_if(cheapest, merges.end(), is_free);
    taken[colour] = 1;
    const auto merge = std::find_if(cheapest, merges.end(), is_free);
    // A swap must promise something, or it could undo an equal one.
    if (merge == merges.end() || divisions[colour].gain < merge->loss + tuning::kSlight) {
      taken[colour] = 0;
      continue;
    }
    taken[merge->kept] = taken[merge->freed] = 1;
    merged_into[merge->freed] = merge->kept;
    divided_into[colour] = merge->freed;
    gain += divisions[colour].gain - merge->loss;
  }
  if (gain == 0.0) return std::nullopt;
  return Swapped{swap_rows(rows, divisions, merged_into, divided_into), gain};
}

}  // namespace linkmix
