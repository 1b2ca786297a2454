#include "sources/sources.h"

#include <cmath>

#include "graph/components.h"
#include "guide/homes.h"
#include "guide/kmeans.h"
#include "partition/mover.h"
#include "partition/regroup.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"
#include "search/consensus.h"

namespace linkmix {
namespace {

Agreement agreement_with(const Graph& graph, const Partition& groups, const Team& team) {
  return agreement_by_layer(graph, {0, graph.size()}, groups, team).front();
}

// Takes the labels from the components that have under the root of the vertices. Returns the share
// of the edges that the others have.
double unlabel_tiny_components(const Graph& graph, Partition& groups, Team& team) {
  const Partition components = components_of(graph, team);
  std::vector<double> sizes(components.count, 0.0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    sizes[components.labels[vertex]] += graph.members_of(vertex);
  }
  const double tiny = std::sqrt(std::accumulate(sizes.begin(), sizes.end(), 0.0));
  double kept = 1.0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (sizes[components.labels[vertex]] >= tiny) continue;
    groups.labels[vertex] = -1;
    kept -= graph.degrees[vertex] / graph.volume;
  }
  return std::max(kept, 0.0);
}

// A sample of the pairs that share a neighbour.
Graph two_steps(const Graph& graph, Random& random, Team& team) {
  const double share = static_cast<double>(size_threshold(Offset{10} * tuning::kSample)) /
                       static_cast<double>(graph.arcs() + 1);
  std::vector<int> from;
  std::vector<int> to;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    const Offset degree = graph.end(vertex) - graph.begin(vertex);
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      if (random.uniform() > share) continue;
      from.push_back(1 + graph.neighbours[arc]);
      to.push_back(1 + graph.neighbours[graph.begin(vertex) + random.below(degree)]);
    }
  }
  return build_graph({graph.size(), static_cast<Offset>(from.size()), from.data(), to.data()},
                     team);
}

// Each vertex's value or, where vertices have several, its group by k-means.
Partition divide_column(const AttributeTable& table, int column, Random& random, Team& team) {
  Partition groups{Buffer<Colour>(table.vertices, -1), 0};
  bool has_several = false;
  const auto first =
      std::find(table.column_of.begin(), table.column_of.end(), column) - table.column_of.begin();
  for (auto value = first; value < table.values && table.column_of[value] == column && !has_several;
       ++value, ++groups.count) {
    for (int entry = table.starts[value]; entry < table.starts[value + 1]; ++entry) {
      has_several |= std::exchange(groups.labels[table.holders[entry]], groups.count) >= 0;
    }
  }
  if (!has_several) return groups;
  AttributeTable alone = table;
  for (int& each : alone.column_of) each = each == column ? column : -1;
  return k_means(principal_points(Attributes(alone, team), table.vertices, random, team),
                 tuning::kFewColours, random, team);
}

}  // namespace

LayerGroups divide_layer(const Graph& graph, Random& random, Team& team) {
  const std::uint64_t salt = random.next();
  const auto is_hidden = [&](Vertex one, Vertex other) {
    return fold_of(one, other, salt, tuning::kFolds / 2) == 0;
  };
  Graph seen = without_arcs(graph, team, is_hidden);
  sum_degrees(seen, team);
  LayerGroups found{grow_groups(seen.volume > 0.0 ? seen : graph, 1.0, random, team), {}, 0.0};
  // The planted partition joins the pieces of faint groups, unless it leaves only one.
  if (seen.volume > 0.0) {
    Level level = settle(seen, found.groups, Sisters::kNo, random, team);
    if (PartitionCode(level.groups, Sisters::kNo).saving(level.groups).nats > 0.0)
      found.groups = std::move(level.partition);
  }
  Partition tested = without_isolated(seen, found.groups);
  const double kept = unlabel_tiny_components(graph, tested, team);
  found.unseen = agreement_with(without_arcs(graph, team, std::not_fn(is_hidden)), tested, team);
  found.unseen.modularity *= kept;
  found.unseen.error *= kept;
  move_vertices(graph, 1.0, found.groups, random, team);
  found.groups = without_isolated(graph, std::move(found.groups));
  found.seen = agreement_with(graph, found.groups, team).modularity;
  return found;
}

std::vector<std::array<Agreement, 2>> test_columns(const Graph& graph, AttributeTable table,
                                                   Team& team) {
  // The verdict depends on the data alone.
  Random random(0);
  const Graph fellows = two_steps(graph, random, team);
  std::vector<std::array<Agreement, 2>> agreements(table.columns);
  team.for_each_job(table.columns, [&](Offset column, Team& share) {
    Random own(1, column);
    const Partition groups = divide_column(table, static_cast<int>(column), own, share);
    agreements[column] = {agreement_with(graph, groups, share),
                          agreement_with(fellows, groups, share)};
  });
  return agreements;
}

}  // namespace linkmix
