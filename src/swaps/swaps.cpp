#include "swaps/swaps.h"

#include <algorithm>
#include <cmath>

#include "graph/partition.h"

namespace linkmix {
namespace {

// A swap must promise this many nats, or it could undo an equal one.
constexpr float kMargin = 0.01F;

// A colour whose edge ends change by this share is split afresh.
constexpr double kChanged = 0.05;

}  // namespace

void ColourSwapper::try_splits(const EdgeShares& shares, const std::vector<double>& totals,
                               double least_loss, Team& team) {
  PerWorker<std::vector<Vertex>> places(team);
  team.for_each(static_cast<Offset>(tried_.size()), [&](Offset colour, int worker) {
    Tried& tried = tried_[colour];
    if (std::abs(totals[colour] - tried.total) < kChanged * tried.total) return;
    tried = {};
    // A split gains at most one bit per edge.
    if (totals[colour] / 2 * std::log(2.0) <= least_loss) return;
    Team alone(1, team.monitor());
    tried = {split_colour(shares, static_cast<Colour>(colour),
                          places.get(worker, graph_.size(), -1), alone),
             totals[colour]};
  });
}

ColourDegrees ColourSwapper::apply(const ColourDegrees& rows, const Buffer<Colour>& merged_into,
                                   const Buffer<Colour>& split_into) const {
  ColourDegrees swapped;
  swapped.k = rows.k;
  std::vector<std::pair<Colour, double>> row;
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      const Colour colour = rows.colours[entry];
      double leaving = 0.0;
      if (split_into[colour] >= 0) {
        const auto& list = tried_[colour].split.leaving;
        const auto found = std::lower_bound(list.begin(), list.end(), std::pair(vertex, 0.0));
        if (found != list.end() && found->first == vertex) leaving = found->second;
        row.emplace_back(split_into[colour], leaving * rows.values[entry]);
      }
      row.emplace_back(merged_into[colour], (1 - leaving) * rows.values[entry]);
    }
    swapped.append_row(row);
  }
  return swapped;
}

std::optional<Swapped> ColourSwapper::swap(const Solution& solution, Team& team) {
  const Colour k = solution.parameters.theta.k;
  if (k < 3) return std::nullopt;
  const ColourDegrees rows = to_colour_degrees(solution.parameters.theta);
  const EdgeShares shares(graph_, solution.parameters, team);
  const std::vector<ColourMerge> merges = cheap_merges(rows, shares, team);
  try_splits(shares, rows.column_sums(), merges.front().loss, team);
  Buffer<Colour> by_gain = singletons(k).labels;
  std::stable_sort(by_gain.begin(), by_gain.end(), [&](Colour first, Colour second) {
    return tried_[first].split.gain > tried_[second].split.gain;
  });

  Buffer<Colour> merged_into = singletons(k).labels;
  Buffer<Colour> split_into(k, -1);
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
    if (merge == merges.end() || tried_[colour].split.gain < merge->loss + kMargin) {
      taken[colour] = 0;
      continue;
    }
    taken[merge->kept] = taken[merge->freed] = 1;
    merged_into[merge->freed] = merge->kept;
    split_into[colour] = merge->freed;
    gain += tried_[colour].split.gain - merge->loss;
  }
  if (gain == 0.0) return std::nullopt;
  Swapped swapped{apply(rows, merged_into, split_into), gain};
  for (Colour colour = 0; colour < k; ++colour) {
    if (taken[colour] != 0) tried_[colour] = {};
  }
  return swapped;
}

}  // namespace linkmix
