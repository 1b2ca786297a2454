#include "graph/pieces.h"

#include <atomic>

#include "model/prefetch_rows.h"

namespace linkmix {
namespace {

// Union-find that threads may share. The least item of a set is its root, so the order of the joins
// does not matter.
template <typename Item>
class DisjointSets {
 public:
  explicit DisjointSets(Item size) : parents_(size) {
    for (Item item = 0; item < size; ++item) parents_[item].store(item, kRelaxed);
  }

  void join(Item first, Item second) {
    while (true) {
      first = root(first);
      second = root(second);
      if (first == second) return;
      Item greater = std::max(first, second);
      if (parents_[greater].compare_exchange_weak(greater, std::min(first, second))) return;
    }
  }

  Buffer<Item> roots() const {
    Buffer<Item> roots(parents_.size());
    for (std::size_t item = 0; item < roots.size(); ++item) {
      roots[item] = static_cast<Item>(item);
      roots[item] = roots[parents_[item].load(kRelaxed)];
    }
    return roots;
  }

 private:
  static constexpr std::memory_order kRelaxed = std::memory_order_relaxed;

  // Only items that are no roots are shortened, and any of their ancestors will do.
  Item root(Item item) {
    while (true) {
      const Item parent = parents_[item].load(kRelaxed);
      const Item grandparent = parents_[parent].load(kRelaxed);
      if (parent == grandparent) return parent;
      parents_[item].store(grandparent, kRelaxed);
      item = grandparent;
    }
  }

  Buffer<std::atomic<Item>> parents_;
};

}  // namespace

Partition pieces_of(const Graph& graph, const Partition& partition, Team& team) {
  DisjointSets<Vertex> sets(graph.size());
  team.for_ranges(graph.size(), kVertexGrain, [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
        const Vertex other = graph.neighbours[arc];
        if (other < vertex && partition.labels[vertex] == partition.labels[other]) {
          sets.join(vertex, other);
        }
      }
    }
  });
  Partition pieces{sets.roots(), graph.size()};
  compact(pieces);
  return pieces;
}

Partition components_of(const Graph& graph, Team& team) {
  return pieces_of(graph, one_group(graph.size()), team);
}

Buffer<Offset> pieces_of(const Graph& graph, const SparseRows& rows, const Flags& flags,
                         Team& team) {
  DisjointSets<Offset> sets(rows.entries());
  PerWorker<std::vector<Offset>> tables(team);
  team.for_ranges(graph.size(), kVertexGrain, [&](Vertex begin, Vertex end, int worker) {
    std::vector<Offset>& entry_of = tables.get(worker, rows.k, -1);
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      team.check();
      prefetch_rows(graph, rows, vertex, flags.data());
      const Offset first = rows.begin(vertex);
      const Offset last = rows.end(vertex);
      for (Offset entry = first; entry < last; ++entry) {
        if (flags[entry] != 0) entry_of[rows.colours[entry]] = entry;
      }
      for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
        // Each edge once, from the end that has the other's shorter row to read.
        const Vertex other = graph.neighbours[arc];
        const Offset stop = rows.end(other);
        if (std::pair(stop - rows.begin(other), other) > std::pair(last - first, vertex)) continue;
        for (Offset theirs = rows.begin(other); theirs < stop; ++theirs) {
          const Offset ours = entry_of[rows.colours[theirs]];
          if (ours >= 0 && flags[theirs] != 0) sets.join(ours, theirs);
        }
      }
      for (Offset entry = first; entry < last; ++entry) entry_of[rows.colours[entry]] = -1;
    }
  });
  return sets.roots();
}

}  // namespace linkmix
