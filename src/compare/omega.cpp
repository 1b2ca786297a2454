#include <algorithm>
#include <map>

#include "compare/covers.h"
#include "model/rates.h"
#include "model/theta.h"
#include "runtime/tally.h"

namespace linkmix {
namespace {

// Vertices with the same communities in both covers, counted once: a partition into two groups
// has two kinds of vertex, however many pairs.
struct Kinds {
  Kinds(const SparseRows& cover, const SparseRows& other, const Team& team) {
    rows.k = cover.k;
    std::map<std::vector<Colour>, std::size_t> known;
    std::vector<Colour> key;
    for (Vertex vertex = 0; vertex < cover.size(); ++vertex) {
      team.check();
      key.assign(cover.colours.begin() + cover.begin(vertex),
                 cover.colours.begin() + cover.end(vertex));
      for (Offset at = other.begin(vertex); at < other.end(vertex); ++at) {
        key.push_back(~other.colours[at]);
      }
      const auto [place, is_new] = known.try_emplace(key, counts.size());
      if (is_new) {
        examples.push_back(vertex);
        counts.push_back(0.0);
        for (Offset at = cover.begin(vertex); at < cover.end(vertex); ++at) {
          rows.append(cover.colours[at], 1);
        }
        rows.end_row();
      }
      ++counts[place->second];
    }
  }

  double work() const {
    const std::vector<double> sizes = rows.column_sums();
    return std::inner_product(sizes.begin(), sizes.end(), sizes.begin(), 0.0);
  }

  // The number of pairs of vertices in each bin, among pairs that share a community.
  // bin(first, second, shared) takes two example vertices and how many they share.
  template <typename Bin>
  std::vector<double> count_pairs(std::size_t bins, Team& team, Bin&& bin) const {
    const SparseRows members = transpose(rows);
    std::vector<std::vector<double>> sums(team.size(), std::vector<double>(bins + 16, 0.0));
    PerWorker<Tally> tallies(team);
    team.for_each(rows.size(), [&](Offset index, int worker) {
      const auto kind = static_cast<Vertex>(index);
      Tally& shared = tallies.get(worker, rows.size());
      for (Offset entry = rows.begin(kind); entry < rows.end(kind); ++entry) {
        const Offset end = members.end(rows.colours[entry]);
        for (Offset at = members.begin(rows.colours[entry]);
             at < end && members.colours[at] <= kind; ++at) {
          shared.add(members.colours[at], 1);
        }
      }
      for (const Vertex other : shared) {
        sums[worker][bin(examples[kind], examples[other], static_cast<Colour>(shared[other]))] +=
            counts[kind] * (other == kind ? (counts[kind] - 1) / 2 : counts[other]);
      }
      shared.clear();
    });
    // Whole numbers, so the order of the sum cannot matter.
    std::vector<double> total(bins, 0.0);
    for (const auto& sum : sums) {
      std::transform(total.begin(), total.end(), sum.begin(), total.begin(), std::plus<>());
    }
    return total;
  }

  SparseRows rows;
  std::vector<Vertex> examples;
  std::vector<double> counts;
};

}  // namespace

double omega_index(const SparseRows& first, const SparseRows& second, Team& team) {
  const double pairs = first.size() * (first.size() - 1.0) / 2;
  const auto pairs_by_shared = [&](const SparseRows& cover) {
    std::vector<double> counts =
        Kinds(cover, cover, team)
            .count_pairs(cover.k + std::size_t{1}, team,
                         [](Vertex, Vertex, Colour shared) { return shared; });
    counts[0] = pairs - std::accumulate(counts.begin(), counts.end(), 0.0);
    return counts;
  };
  const std::vector<double> in_first = pairs_by_shared(first);
  const std::vector<double> in_second = pairs_by_shared(second);
  double by_chance = 0.0;
  for (std::size_t shared = 0; shared < std::min(in_first.size(), in_second.size()); ++shared) {
    by_chance += in_first[shared] / pairs * in_second[shared];
  }

  // List the pairs of whichever cover has fewer, and look each up in the other.
  const Kinds forward(first, second, team);
  const Kinds backward(second, first, team);
  const bool lists_first = forward.work() <= backward.work();
  const SparseRows& other = lists_first ? second : first;
  enum Outcome { kApart, kDiffering, kSame, kOutcomes };
  const std::vector<double> listed =
      (lists_first ? forward : backward)
          .count_pairs(kOutcomes, team, [&](Vertex one, Vertex two, Colour shared) {
            Colour also = 0;
            for_each_shared(other, one, other, two, [&](Offset, Offset) { ++also; });
            if (also == 0) return kApart;
            return also == shared ? kSame : kDiffering;
          });
  const double agreeing = listed[kSame] + (lists_first ? in_second : in_first)[0] - listed[kApart];
  return agreeing == pairs ? 1.0 : (agreeing - by_chance) / (pairs - by_chance);
}

}  // namespace linkmix
