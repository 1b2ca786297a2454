#include "start/fenced_moving.h"

#include "start/modularity_rule.h"

namespace linkmix {
namespace {

// A larger group of the fence is cut into stretches of this many vertices, to make enough tasks.
constexpr Vertex kMostInField = 1 << 15;

Partition cut_into_fields(const Partition& fence) {
  Partition fields{Buffer<Colour>(fence.labels.size()), fence.count};
  Buffer<Colour> open = singletons(fence.count).labels;
  std::vector<Vertex> sizes(fence.count, 0);
  for (std::size_t vertex = 0; vertex < fence.labels.size(); ++vertex) {
    const Colour group = fence.labels[vertex];
    if (++sizes[group] % kMostInField == 0) open[group] = fields.count++;
    fields.labels[vertex] = open[group];
  }
  return fields;
}

class FieldMover {
 public:
  FieldMover(const Graph& graph, const Partition& fields, double resolution)
      : graph_(graph),
        fields_(fields),
        rule_(graph, resolution),
        partition_(singletons(graph.size())),
        stale_(graph.size(), 1) {}

  // Reads and writes only what belongs to these vertices, which make up one field.
  void settle(const std::vector<Vertex>& vertices, Tally& links, const Team& team) {
    for (int pass = 0; pass < ModularityRule::kMostPasses; ++pass) {
      double moved = 0.0;
      for (const Vertex vertex : vertices) {
        team.check();
        if (std::exchange(stale_[vertex], 0) != 0 && move(vertex, links)) ++moved;
      }
      if (moved <= ModularityRule::kSettledShare * static_cast<double>(vertices.size())) return;
    }
  }

  Partition take_partition() { return std::move(partition_); }

 private:
  // The neighbour, or the vertex itself in place of one from another field.
  Vertex within_reach(Vertex vertex, Offset arc) const {
    const Vertex neighbour = graph_.neighbours[arc];
    return fields_.labels[neighbour] == fields_.labels[vertex] ? neighbour : vertex;
  }

  bool move(Vertex vertex, Tally& links) {
    Buffer<Colour>& labels = partition_.labels;
    for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) {
      const Vertex other = within_reach(vertex, arc);
      links.add(labels[other], graph_.weight(arc) * static_cast<double>(other != vertex));
    }
    const Colour home = labels[vertex];
    const Colour target = rule_.best_group(vertex, home, links);
    const Move move{target, links[target] - links[home]};
    links.clear();
    if (target == home || !rule_.apply(vertex, move, partition_)) return false;
    labels[vertex] = target;
    for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) {
      const Vertex other = within_reach(vertex, arc);
      stale_[other] |= static_cast<std::uint8_t>(labels[other] != target);
    }
    return true;
  }

  const Graph& graph_;
  const Partition& fields_;
  ModularityRule rule_;
  Partition partition_;
  Flags stale_;
};

}  // namespace

Partition gather_within(const Graph& graph, const Partition& fence, double resolution,
                        Random& random, Team& team) {
  const Partition fields = cut_into_fields(fence);
  const GroupMembers members(fields);
  FieldMover mover(graph, fields, resolution);
  PerWorker<Tally> tallies(team);
  const std::uint64_t seed = random.next();
  team.for_ranges(fields.count, fields.count / 64 + 1, [&](Colour begin, Colour end, int worker) {
    for (Colour field = begin; field < end; ++field) {
      std::vector<Vertex> vertices(members.vertices.begin() + members.starts[field],
                                   members.vertices.begin() + members.starts[field + 1]);
      Random(seed, field).shuffle(vertices);
      mover.settle(vertices, tallies.get(worker, graph.size()), team);
    }
  });
  Partition partition = mover.take_partition();
  compact(partition);
  return partition;
}

}  // namespace linkmix
