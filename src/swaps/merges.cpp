#include "swaps/merges.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "graph/partition.h"
#include "runtime/tally.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

// The nats that tell two amounts apart.
double telling_apart(double first, double second) {
  if (first <= 0.0 || second <= 0.0) return 0.0;
  return first * std::log(1 + second / first) + second * std::log(1 + first / second);
}

// Sums that over the rows that have `colour`, for each later colour.
void tally_overlaps(const SparseRows& rows, const SparseRows& columns, Colour colour, Tally& sums,
                    const Team& team) {
  for (Offset at = columns.begin(colour); at < columns.end(colour); ++at) {
    team.check();
    for (Offset entry = rows.end(columns.colours[at]) - 1; rows.colours[entry] > colour; --entry) {
      sums.add(rows.colours[entry], telling_apart(columns.values[at], rows.values[entry]));
    }
  }
}

bool is_cheaper(const ColourMerge& first, const ColourMerge& second) {
  return std::tie(first.loss, first.kept, first.freed) <
         std::tie(second.loss, second.kept, second.freed);
}

}  // namespace

std::vector<ColourMerge> cheap_merges(const ColourDegrees& rows, const EdgeShares& shares,
                                      Team& team) {
  const SparseRows columns = transpose(rows);
  const std::vector<double> totals = rows.column_sums();
  // Small colours merge cheaply without any overlap, so each also meets the next in size.
  Buffer<Colour> by_size = singletons(rows.k).labels;
  std::stable_sort(by_size.begin(), by_size.end(), [&](Colour first, Colour second) {
    return static_cast<float>(totals[first]) < static_cast<float>(totals[second]);
  });
  const Buffer<Colour> ranks = invert(by_size);

  std::vector<std::vector<ColourMerge>> by_colour(rows.k);
  PerWorker<Tally> vertex_tallies(team);
  PerWorker<Tally> edge_tallies(team);
  team.for_each(rows.k, [&](Offset index, int worker) {
    const auto colour = static_cast<Colour>(index);
    Tally& in_vertices = vertex_tallies.get(worker, rows.k);
    Tally& in_edges = edge_tallies.get(worker, rows.k);
    tally_overlaps(rows, columns, colour, in_vertices, team);
    tally_overlaps(shares.by_edge, shares.by_colour, colour, in_edges, team);
    std::vector<ColourMerge> merges;
    const auto consider = [&](Colour other) {
      const double loss =
          telling_apart(totals[colour], totals[other]) / 2 - in_vertices[other] + in_edges[other];
      merges.push_back({static_cast<float>(loss), colour, other});
    };
    for (const Colour other : in_vertices) consider(other);
    for (const Colour rank : {ranks[colour] - 1, ranks[colour] + 1}) {
      if (rank < 0 || rank == rows.k) continue;
      if (by_size[rank] > colour && in_vertices[by_size[rank]] == 0.0) consider(by_size[rank]);
    }
    const auto last = merges.begin() +
                      static_cast<Offset>(std::min(merges.size(), std::size_t(tuning::kPartners)));
    std::partial_sort(merges.begin(), last, merges.end(), is_cheaper);
    by_colour[colour].assign(merges.begin(), last);
    in_vertices.clear();
    in_edges.clear();
  });
  std::vector<ColourMerge> merges;
  for (const auto& some : by_colour) merges.insert(merges.end(), some.begin(), some.end());
  std::sort(merges.begin(), merges.end(), is_cheaper);
  return merges;
}

}  // namespace linkmix
