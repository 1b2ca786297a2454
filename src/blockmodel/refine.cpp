#include "blockmodel/refine.h"

#include "model/description.h"
#include "start/hierarchy.h"
#include "start/merging.h"

namespace linkmix {
namespace {

struct Described {
  Partition partition;
  double length = 0.0;
};

// Moves vertices under the planted partition, refitting its background as they go.
Described polish(const Graph& graph, Partition partition, Random& random, Team& team) {
  std::vector<Group> groups = groups_of(graph, partition, team);
  for (int round = 0; round < 2; ++round) {
    groups = move_vertices(graph, planted_for(groups, graph.volume), partition, random, team);
  }
  return {std::move(partition), planted_description(groups, graph.volume)};
}

// Cuts every group where it is thinnest and merges the pieces back to k. A group that held two
// communities stays cut, and the halves of one that was split find each other.
Described split_and_merge(const Graph& graph, const Partition& partition, Colour k, Random& random,
                          Team& team) {
  const Graph apart = cut_apart(graph, partition, team);
  if (apart.volume == 0.0) return polish(graph, partition, random, team);
  Hierarchy hierarchy(apart);
  hierarchy.grow(random.log_uniform(0.5, 2) * partition.count, 0.0, random, team);
  const Partition pieces = hierarchy.flatten();
  const Objective objective = planted_for(groups_of(graph, partition, team), graph.volume);
  const Graph coarse = coarsen(graph, pieces, team);
  Partition merged = merge_to(coarse, k, objective, 0.0, random, team);
  move_vertices(coarse, objective, merged, random, team);
  return polish(graph, project(pieces, merged), random, team);
}

}  // namespace

double blockmodel_description(const Graph& graph, const Partition& partition, Team& team) {
  std::vector<double> sizes(partition.count, 0.0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    sizes[partition.labels[vertex]] += graph.members_of(vertex);
  }
  const auto groups =
      static_cast<double>(partition.count - std::count(sizes.begin(), sizes.end(), 0.0));
  const double edges = graph.volume / 2;
  // The ways to share the edges among the pairs of groups.
  const double rates = log_choose(groups * (groups + 1) / 2 + edges - 1, edges);
  return edges - BlockCounts(graph, partition, team).loglik(graph.volume) + labelling_cost(sizes) +
         rates;
}

void refine_by_description(const Graph& graph, Colour k, Partition& partition, Random& random,
                           Team& team) {
  Described planted = polish(graph, partition, random, team);
  constexpr Offset kArcsOfWork = 2000000;
  const Offset rounds = std::clamp<Offset>(kArcsOfWork / (graph.arcs() + 1), 1, 50);
  for (Offset round = 0; round < rounds; ++round) {
    Described tried = split_and_merge(graph, planted.partition, k, random, team);
    if (clearly_exceeds(planted.length, tried.length, graph.volume)) planted = std::move(tried);
  }
  if (blockmodel_description(graph, planted.partition, team) <
      blockmodel_description(graph, partition, team)) {
    partition = planted.partition;
  }
  make_best_moves(graph, Targets::kNeighbours, partition, team);
  if (planted.length <= blockmodel_description(graph, partition, team)) {
    partition = std::move(planted.partition);
  }
}

}  // namespace linkmix
