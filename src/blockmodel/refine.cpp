#include "blockmodel/refine.h"

#include "graph/components.h"
#include "model/description.h"
#include "partition/merger.h"
#include "partition/mover.h"
#include "partition/regroup.h"

namespace linkmix {
namespace {

struct Described {
  Partition partition;
  BlockLength length;
};

// Moves vertices under the planted partition, refitting its background as they go.
Described polish(const Graph& graph, Partition partition, Random& random, Team& team) {
  std::vector<Group> groups = groups_of(graph, partition, team);
  for (int round = 0; round < 2; ++round) {
    groups =
        move_vertices(graph, Objective::planted(groups, graph.volume), partition, random, team);
  }
  return {std::move(partition), planted_length(groups, graph.volume)};
}

// Cuts every group where it is thinnest and merges the parts back to k. A group that held two
// communities stays cut, and the halves of one that was split find each other.
Described divide_and_merge(const Graph& graph, const Partition& partition, Colour k, Random& random,
                           Team& team) {
  const Partition parts =
      divide_groups(graph, partition, random.log_uniform(0.5, 2) * partition.count, random, team);
  const Objective objective = Objective::planted(groups_of(graph, partition, team), graph.volume);
  const Graph coarse = coarsen(graph, parts, team);
  Partition merged = merge_to(coarse, k, objective, team);
  move_vertices(coarse, objective, merged, random, team);
  return polish(graph, project(parts, merged), random, team);
}

// Whether every group's own rate is at least its rate to any other.
bool is_assortative(const Graph& graph, const Partition& partition, Team& team) {
  const BlockCounts counts(graph, partition, team);
  for (Colour group = 0; group < counts.size(); ++group) {
    for (const BlockCounts::Link& link : counts.links(group)) {
      if (link.weight * counts.volume(group) > counts.inside(group) * counts.volume(link.group))
        return false;
    }
  }
  return true;
}

// Refines the better of two partitions under the blockmodel. Returns whether that beats `planted`.
bool refine_blocks(const Graph& graph, const Described& planted, bool assortative,
                   Partition& partition, Team& team) {
  if (blockmodel_length(graph, planted.partition, team) <
      blockmodel_length(graph, partition, team)) {
    partition = planted.partition;
  }
  make_best_moves(graph, Targets::kNeighbours, partition, team);
  return blockmodel_length(graph, partition, team) < planted.length &&
         (!assortative || is_assortative(graph, partition, team));
}

}  // namespace

BlockLength blockmodel_length(const Graph& graph, const Partition& partition, Team& team) {
  std::vector<double> sizes(partition.count, 0.0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    sizes[partition.labels[vertex]] += graph.members_of(vertex);
  }
  const auto groups =
      static_cast<double>(partition.count - std::count(sizes.begin(), sizes.end(), 0.0));
  const double edges = graph.volume / 2;
  // The ways to share the edges among the pairs of groups.
  const double rates = log_choose(groups * (groups + 1) / 2 + edges - 1, edges);
  return {edges - BlockCounts(graph, partition, team).loglik(graph.volume) + labelling_cost(sizes) +
          rates};
}

void refine_by_description(const Graph& graph, Colour k, bool assortative, Partition& partition,
                           Random& random, Team& team) {
  Described planted = polish(graph, partition, random, team);
  constexpr Offset kArcsOfWork = 2000000;
  const Offset rounds = std::clamp<Offset>(kArcsOfWork / (graph.arcs() + 1), 1, 50);
  for (Offset round = 0; round < rounds; ++round) {
    Described tried = divide_and_merge(graph, planted.partition, k, random, team);
    if (clearly_exceeds(planted.length.nats, tried.length.nats, graph.volume))
      planted = std::move(tried);
  }
  // With sides, the blockmodel would only find those.
  const bool by_blocks =
      !graph.has_sides() && refine_blocks(graph, planted, assortative, partition, team);
  if (!by_blocks) partition = std::move(planted.partition);
  // Some graphs, such as stars, have no k groups that hold together.
  while (assortative && partition.count > 1 &&
         one_mode_modularity(graph, partition, team) < -1e-12) {
    partition =
        project(partition,
                merge_groups(graph, partition, std::max(1, partition.count * 4 / 5), random, team));
  }
}

void keep_connected(const Graph& graph, Partition& partition, Team& team) {
  partition = connected_parts(graph, partition, team);
  std::vector<Vertex> sizes(partition.count, 0);
  for (const Colour label : partition.labels) ++sizes[label];
  Tally links(partition.count);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    Colour& label = partition.labels[vertex];
    if (sizes[label] > 1 || graph.begin(vertex) == graph.end(vertex)) continue;
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      links.add(partition.labels[graph.neighbours[arc]], graph.weight(arc));
    }
    label = *std::max_element(links.begin(), links.end(), [&](Colour first, Colour second) {
      return clearly_exceeds(links[second], links[first], graph.degrees[vertex]);
    });
    ++sizes[label];
    links.clear();
  }
  compact(partition);
}

}  // namespace linkmix
