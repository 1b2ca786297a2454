#ifndef LINKMIX_GRAPH_DISJOINT_SETS_H
#define LINKMIX_GRAPH_DISJOINT_SETS_H

#include <algorithm>
#include <atomic>

#include "runtime/types.h"

namespace linkmix {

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

}  // namespace linkmix

#endif
