#include "guide/known.h"

#include <algorithm>
#include <array>

#include "guide/beliefs.h"
#include "runtime/tally.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

// The homes that reach a vertex most, strongest first.
using Reach = std::array<std::pair<float, Colour>, 8>;

Reach strongest(const Tally& sums, double scale) {
  Reach reach{};
  for (const Colour colour : sums) {
    // The floor keeps a far vertex from losing its only home to underflow.
    std::pair<float, Colour> next{std::max(static_cast<float>(sums[colour] * scale), 1e-30F),
                                  colour};
    if (next <= reach.back()) continue;
    for (auto& kept : reach) {
      if (next > kept) std::swap(next, kept);
    }
  }
  return reach;
}

}  // namespace

// Zhou et al.'s label spreading, with each home's strength cut to the root of its mass, or the one
// with most known members would flood a dense graph.
Partition spread_known(const Graph& graph, const Guide& guide, Team& team) {
  std::vector<double> masses(guide.known_count, 0.0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (guide.known[vertex] >= 0) masses[guide.known[vertex]] += std::sqrt(graph.degrees[vertex]);
  }
  Buffer<Reach> reaches(graph.size(), Reach{});
  Buffer<Reach> next = reaches;
  PerWorker<Tally> tallies(team);
  for (int step = 0; step < tuning::kMostRounds; ++step) {
    team.for_ranges(graph.size(), vertex_grain(graph), [&](Vertex begin, Vertex end, int worker) {
      Tally& sums = tallies.get(worker, guide.known_count);
      for (Vertex vertex = begin; vertex < end; ++vertex) {
        const double degree = graph.degrees[vertex];
        if (degree == 0.0) continue;
        const Colour home = guide.known[vertex];
        if (home >= 0) sums.add(home, std::sqrt(degree / masses[home]));
        graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
          for (const auto& [strength, colour] : reaches[other]) {
            if (strength == 0.0F) break;
            sums.add(colour, tuning::kSpreadShare * weight * strength);
          }
        });
        next[vertex] = strongest(sums, 1 / degree);
        sums.clear();
      }
    });
    reaches.swap(next);
  }
  Partition spread{guide.known, guide.known_count};
  std::vector<Vertex> reached;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const auto [strength, colour] = reaches[vertex].front();
    if (spread.labels[vertex] < 0 && strength > 0.0F) spread.labels[vertex] = colour;
    if (spread.labels[vertex] >= 0) reached.push_back(vertex);
  }
  // Beyond the walks, the nearest home wins. The list grows as it is read.
  for (std::size_t at = 0; at < reached.size();) {
    team.check();
    const Vertex vertex = reached[at++];
    graph.for_each_neighbour(vertex, [&](Vertex other, double /*weight*/) {
      if (spread.labels[other] >= 0) return;
      spread.labels[other] = spread.labels[vertex];
      reached.push_back(other);
    });
  }
  return spread;
}

bool spreading_predicts_better(const Graph& graph, const Guide& guide, Random& random, Team& team) {
  // Two thirds are hidden in turn. For each, the members that only spreading placed rightly, and
  // those that only it missed.
  std::array<std::array<double, 2>, 2> counts{};
  const std::uint64_t salt = random.next();
  team.for_each_job(2, [&](Offset fold, Team& share) {
    Guide seen = guide;
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      if (fold_of(vertex, vertex, salt, 3) == fold) seen.known[vertex] = -1;
    }
    const Partition spread = spread_known(graph, seen, share);
    Beliefs beliefs(graph, seen, spread, share);
    beliefs.settle({}, tuning::kMostRounds, share);
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      const Colour home = guide.known[vertex];
      const bool is_right = spread.labels[vertex] == home;
      if (home >= 0 && is_right != (beliefs.homes().labels[vertex] == home))
        ++counts[fold][is_right ? 0 : 1];
    }
  });
  const double won = counts[0][0] + counts[1][0];
  const double lost = counts[0][1] + counts[1][1];
  return won - lost > std::sqrt(won + lost);
}

Partition with_further_groups(Partition spread, const Partition& groups, const Guide& guide) {
  std::vector<double> sizes(groups.count, 0.0);
  std::vector<double> known(groups.count, 0.0);
  for (std::size_t vertex = 0; vertex < groups.labels.size(); ++vertex) {
    if (groups.labels[vertex] < 0) continue;
    ++sizes[groups.labels[vertex]];
    known[groups.labels[vertex]] += static_cast<double>(guide.known[vertex] >= 0);
  }
  Buffer<Colour> order = singletons(groups.count).labels;
  // The half prefers a large group without known members to a small one.
  std::stable_sort(order.begin(), order.end(), [&](Colour first, Colour second) {
    return sizes[first] / (known[first] + 0.5) < sizes[second] / (known[second] + 0.5);
  });
  const Buffer<Colour> ranks = invert(order);
  for (std::size_t vertex = 0; vertex < groups.labels.size(); ++vertex) {
    const Colour group = groups.labels[vertex];
    if (group >= 0 && ranks[group] >= guide.known_count) spread.labels[vertex] = ranks[group];
  }
  spread.count = groups.count;
  return spread;
}

}  // namespace linkmix
