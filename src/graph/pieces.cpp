#include "graph/pieces.h"

#include <numeric>

namespace linkmix {
namespace {

// Union-find in which the least item of a set is its root.
template <typename Item>
class DisjointSets {
 public:
  explicit DisjointSets(Item size) : parents_(size) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  void join(Item first, Item second) {
    first = root(first);
    second = root(second);
    parents_[std::max(first, second)] = std::min(first, second);
  }

  Buffer<Item> take_roots() {
    for (Item& parent : parents_) parent = parents_[parent];
    return std::move(parents_);
  }

 private:
  Item root(Item item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }

  Buffer<Item> parents_;
};

template <typename Visit>
void for_each_pair(const Graph& graph, const Team& team, Visit&& visit) {
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      if (graph.neighbours[arc] < vertex) visit(vertex, graph.neighbours[arc]);
    }
  }
}

}  // namespace

Partition pieces_of(const Graph& graph, const Partition& partition, const Team& team) {
  DisjointSets<Vertex> sets(graph.size());
  for_each_pair(graph, team, [&](Vertex vertex, Vertex other) {
    if (partition.labels[vertex] == partition.labels[other]) sets.join(vertex, other);
  });
  Partition pieces{sets.take_roots(), graph.size()};
  compact(pieces);
  return pieces;
}

Partition components_of(const Graph& graph, const Team& team) {
  return pieces_of(graph, one_group(graph.size()), team);
}

Buffer<Offset> pieces_of(const Graph& graph, const SparseRows& rows, const Flags& flags,
                         const Team& team) {
  DisjointSets<Offset> sets(rows.entries());
  for_each_pair(graph, team, [&](Vertex vertex, Vertex other) {
    for_each_shared(rows, vertex, rows, other, [&](Offset ours, Offset theirs) {
      if (flags[ours] != 0 && flags[theirs] != 0) sets.join(ours, theirs);
    });
  });
  return sets.take_roots();
}

}  // namespace linkmix
