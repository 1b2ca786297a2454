#include "start/merging.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>
#include <tuple>

#include "model/description.h"

namespace linkmix {
namespace {

struct Merge {
  // Single precision, so that rounding in the weights does not reorder equal gains.
  float gain = -std::numeric_limits<float>::infinity();
  Vertex smaller = 0;
  Vertex larger = 0;
};

struct MergeSettings {
  Objective objective;
  Colour fewest = 1;
  double noise = 0.0;
  std::uint64_t seed = 0;
  // The part of a group's description that does not depend on its size. If set, a merge also gains
  // what it saves in describing the groups, and must gain something, which a light link never does.
  std::optional<double> group_cost = std::nullopt;

  double score(const Group& group) const {
    if (!group_cost) return objective.score(group);
    return objective.score(group) + log_factorial(group.members) - rate_cost(group.volume / 2) -
           *group_cost;
  }
};

double heaviest_link(const Graph& graph, Vertex group) {
  double most = 0.0;
  for (Offset arc = graph.begin(group); arc < graph.end(group); ++arc) {
    most = std::max(most, graph.weight(arc));
  }
  return most;
}

// Each group's best merge: with a smaller neighbour or with the next smaller group, since the
// components of a graph may outnumber the colours.
std::vector<Merge> propose_merges(const Graph& graph, const MergeSettings& settings, Team& team) {
  std::vector<std::pair<float, Vertex>> by_size(graph.size());
  std::vector<double> scores(graph.size());
  for (Vertex group = 0; group < graph.size(); ++group) {
    by_size[group] = {static_cast<float>(graph.degrees[group]), group};
    scores[group] = settings.score(group_of(graph, group));
  }
  // A hub before many equal leaves is the worst case of std::sort().
  std::stable_sort(by_size.begin(), by_size.end());
  std::vector<Vertex> ranks(graph.size());
  for (Vertex rank = 0; rank < graph.size(); ++rank) ranks[by_size[rank].second] = rank;

  std::vector<Merge> merges(graph.size() - 1);
  team.for_ranges(graph.size() - 1, 256, [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex rank = begin; rank < end; ++rank) {
      const Vertex group = by_size[rank].second;
      Random random(settings.seed, group);
      const auto consider = [&](Vertex other, double link) {
        const Group both = joined(group_of(graph, group), group_of(graph, other), link);
        double gain = settings.score(both) - scores[group] - scores[other];
        if (settings.noise > 0.0) gain *= 1 + settings.noise * (2 * random.uniform() - 1);
        if (static_cast<float>(gain) > merges[rank].gain) {
          merges[rank] = {static_cast<float>(gain), group, other};
        }
      };
      consider(by_size[rank + 1].second, 0.0);
      const double least_link = settings.group_cost ? heaviest_link(graph, group) / 4 : 0.0;
      for (Offset arc = graph.begin(group); arc < graph.end(group); ++arc) {
        const Vertex other = graph.neighbours[arc];
        if (graph.weight(arc) >= least_link && ranks[other] > rank)
          consider(other, graph.weight(arc));
      }
    }
  });
  return merges;
}

// Makes the best few merges at once. A group joins one other, and grows by at most half, so the
// gains computed before the round still roughly hold.
Partition merge_round(const Graph& graph, const MergeSettings& settings, Team& team) {
  std::vector<Merge> merges = propose_merges(graph, settings, team);
  const Offset wanted = settings.group_cost
                            ? std::count_if(merges.begin(), merges.end(),
                                            [](const Merge& merge) { return merge.gain > 0.0F; })
                            : (graph.size() - settings.fewest + 1) / 2;
  if (wanted == 0) return singletons(graph.size());
  const auto quota = merges.begin() + wanted;
  const auto better = [](const Merge& first, const Merge& second) {
    return std::tie(second.gain, first.smaller) < std::tie(first.gain, second.smaller);
  };
  std::nth_element(merges.begin(), quota - 1, merges.end(), better);
  std::sort(merges.begin(), quota, better);

  Partition round = singletons(graph.size());
  std::vector<double> absorbed(graph.size(), 0.0);
  for (auto merge = merges.begin(); merge != quota; ++merge) {
    const double growth = absorbed[merge->larger] + graph.degrees[merge->smaller];
    const bool has_room = absorbed[merge->larger] == 0.0 ||
                          clearly_exceeds(graph.degrees[merge->larger], 2 * growth, growth);
    if (absorbed[merge->smaller] > 0.0 || round.labels[merge->larger] != merge->larger ||
        !has_room) {
      continue;
    }
    round.labels[merge->smaller] = merge->larger;
    absorbed[merge->larger] = growth;
  }
  compact(round);
  return round;
}

// Vertices without edges must not use up a colour, so they hide in the largest group.
Partition pool_isolated(const Graph& graph) {
  Partition pooled = singletons(graph.size());
  const auto largest = std::max_element(graph.degrees.begin(), graph.degrees.end());
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (graph.degrees[vertex] > 0.0) continue;
    pooled.labels[vertex] = static_cast<Colour>(largest - graph.degrees.begin());
  }
  compact(pooled);
  return pooled;
}

}  // namespace

Partition merge_to(const Graph& groups, Colour k, const Objective& objective, double noise,
                   Random& random, Team& team) {
  Partition merged = pool_isolated(groups);
  if (merged.count <= k) return merged;
  Graph graph = coarsen(groups, merged, team);
  while (true) {
    const Partition round = merge_round(graph, {objective, k, noise, random.next()}, team);
    merged = project(merged, round);
    if (round.count <= k) return merged;
    graph = coarsen(graph, round, team);
  }
}

Partition merge_while_shorter(const Graph& groups, Team& team) {
  Partition merged = pool_isolated(groups);
  Graph graph = coarsen(groups, merged, team);
  const double members = std::accumulate(graph.members.begin(), graph.members.end(), 0.0);
  while (graph.size() > 1) {
    MergeSettings settings{
        planted_for(groups_of(graph, singletons(graph.size()), team), graph.volume)};
    // How labelling_cost() grows with the number of groups.
    settings.group_cost = std::log(members / graph.size() / graph.size());
    const Partition round = merge_round(graph, settings, team);
    merged = project(merged, round);
    // The last few merges would each cost a round, as a large group takes in small ones.
    if (graph.size() - round.count <= graph.size() / 200) break;
    graph = coarsen(graph, round, team);
  }
  return merged;
}

}  // namespace linkmix
