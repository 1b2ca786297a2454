#include "partition/merger.h"

#include <algorithm>
#include <tuple>

#include "runtime/tuning.h"

namespace linkmix {
namespace {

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

Merger::Merger(Graph groups, Strangers strangers)
    : graph_(std::move(groups)),
      strangers_(strangers),
      partition_(singletons(graph_.size())),
      nodes_(partition_.labels) {}

// Each group's best merge: with a larger neighbour or with the next larger group, since the
// components of a graph may outnumber the colours.
std::vector<Merger::Proposal> Merger::propose(
    const std::function<double(Vertex, Vertex, double)>& gain, const Partition& within,
    Team& team) const {
  const Partition homes = within.count > 0 ? lift(within, partition_) : one_group(graph_.size());
  const auto needs_edge = [&](Vertex group) {
    return strangers_ == Strangers::kNone ||
           (strangers_ == Strangers::kComponents && graph_.begin(group) < graph_.end(group));
  };
  // Groups that may be merged without an edge are next to each other.
  std::vector<std::tuple<Colour, bool, float, Vertex>> sorted(graph_.size());
  for (Vertex group = 0; group < graph_.size(); ++group) {
    sorted[group] = {homes.labels[group], needs_edge(group),
                     static_cast<float>(graph_.degrees[group]), group};
  }
  // A hub before many equal leaves is the worst case of std::sort().
  std::stable_sort(sorted.begin(), sorted.end());
  Buffer<Vertex> order(graph_.size());
  for (Vertex rank = 0; rank < graph_.size(); ++rank) order[rank] = std::get<3>(sorted[rank]);
  const Buffer<Vertex> ranks = invert(order);

  std::vector<Proposal> proposals(graph_.size() - 1);
  team.for_ranges(graph_.size() - 1, 256, [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex rank = begin; rank < end; ++rank) {
      const Vertex group = order[rank];
      const auto consider = [&](Vertex other, double link) {
        if (homes.labels[other] != homes.labels[group]) return;
        const auto worth = static_cast<float>(gain(group, other, link));
        if (worth > proposals[rank].gain) {
          proposals[rank] = {worth, group, other};
        }
      };
      if (!std::get<1>(sorted[rank + 1]) && !std::get<1>(sorted[rank])) {
        consider(order[rank + 1], 0.0);
      }
      // Where no merge is forced, or links are very many, a light one is not worth scoring.
      const bool skips = strangers_ == Strangers::kNone || graph_.arcs() >= large_arcs();
      double least_link = 0.0;
      for (Offset arc = graph_.begin(group); skips && arc < graph_.end(group); ++arc) {
        if (homes.labels[graph_.neighbours[arc]] != homes.labels[group]) continue;
        least_link = std::max(least_link, tuning::kLeastLinkShare * graph_.weight(arc));
      }
      for (Offset arc = graph_.begin(group); arc < graph_.end(group); ++arc) {
        const Vertex other = graph_.neighbours[arc];
        if (graph_.weight(arc) >= least_link && ranks[other] > rank)
          consider(other, graph_.weight(arc));
      }
    }
  });
  return proposals;
}

// A group joins one other, and grows by at most half, so the gains computed before the round still
// roughly hold.
bool Merger::apply(std::vector<Proposal> proposals, Offset most, double least_gain, Team& team) {
  const auto last = std::partition(proposals.begin(), proposals.end(),
                                   [&](const Proposal& each) { return each.gain > least_gain; });
  const auto quota = proposals.begin() + std::min<Offset>(most, last - proposals.begin());
  if (quota == proposals.begin()) return false;
  const auto is_better = [](const Proposal& first, const Proposal& second) {
    return std::tie(second.gain, first.smaller) < std::tie(first.gain, second.smaller);
  };
  std::nth_element(proposals.begin(), quota - 1, last, is_better);
  std::sort(proposals.begin(), quota, is_better);

  Partition round = singletons(graph_.size());
  std::vector<double> absorbed(graph_.size(), 0.0);
  for (auto each = proposals.begin(); each != quota; ++each) {
    const auto [gain, smaller, larger] = *each;
    const double growth = absorbed[larger] + graph_.degrees[smaller];
    const bool has_room =
        absorbed[larger] == 0.0 || clearly_exceeds(graph_.degrees[larger], 2 * growth, growth);
    if (absorbed[smaller] > 0.0 || round.labels[larger] != larger || !has_room) continue;
    round.labels[smaller] = larger;
    absorbed[larger] = growth;
    joins_.push_back({nodes_[larger], nodes_[smaller], -gain});
    nodes_[larger] = static_cast<Colour>(partition_.labels.size() + joins_.size() - 1);
  }
  const Partition nodes = project(round, {nodes_, 0});
  compact(round);
  nodes_ = lift(nodes, round).labels;
  partition_ = project(partition_, round);
  graph_ = coarsen(graph_, round, team);
  return true;
}

Partition merge_to(const Graph& groups, Colour k, const Objective& objective, Team& team) {
  Partition pooled = pool_isolated(groups);
  if (pooled.count <= k) return pooled;
  Merger merger(coarsen(groups, pooled, team), Strangers::kAny);
  while (merger.merge(objective, (merger.graph().size() - k + 1) / 2, kForbidden, {}, team) &&
         merger.graph().size() > k) {
  }
  return project(pooled, merger.partition());
}

Merger merge_while_shorter(Graph groups, Sisters sisters, const Partition& within, Team& team) {
  Merger merger(std::move(groups), Strangers::kNone);
  const Graph& graph = merger.graph();
  // The last few merges would each cost a round, as a large group takes in small ones.
  for (Vertex before = graph.size();
       merger.merge(PartitionCode(graph, sisters), graph.size(), 0.0, within, team) &&
       graph.size() < (1 - tuning::kSettledByScore) * before;) {
    before = graph.size();
  }
  return merger;
}

}  // namespace linkmix
