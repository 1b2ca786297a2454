#ifndef LINKMIX_START_HIERARCHY_H
#define LINKMIX_START_HIERARCHY_H

#include <deque>

#include "graph/partition.h"
#include "runtime/random.h"
#include "start/local_moving.h"
#include "start/objectives.h"

namespace linkmix {

// A graph and ever coarser graphs of its groups.
class Hierarchy {
 public:
  explicit Hierarchy(const Graph& graph) : graph_(graph) {}

  // One whose groups never cross those of `fence`.
  Hierarchy(const Graph& graph, Partition fence) : graph_(graph), fence_(std::move(fence)) {}

  // The fence as a partition of the top level.
  Partition take_fence() { return std::exchange(fence_, {}); }

  const Graph& top() const { return level(depth()); }
  std::size_t depth() const { return levels_.size(); }

  // Adds a level: the graph of a partition of the top one.
  void push(Partition partition, Team& team);

  // Adds levels by modularity until that gains nothing, or would leave fewer than `fewest` groups
  // of real size. Returns false in the second case.
  bool grow(double resolution, double fewest, Random& random, Team& team);

  // Carries a partition of the top level down to the vertices, improving it at every level.
  Partition descend(Partition partition, const Objective& objective, Random& random,
                    Team& team) const;

  // The top-level group of each vertex.
  Partition flatten() const;

  // The vertices in an order that keeps the groups of every level, and of `outer`, together.
  Buffer<Vertex> order_within(const Partition& outer) const;

 private:
  struct Level {
    Partition partition;
    Graph graph;
  };
  const Graph& level(std::size_t index) const {
    return index == 0 ? graph_ : levels_[index - 1].graph;
  }

  const Graph& graph_;
  Partition fence_;  // without groups if there is none
  std::deque<Level> levels_;
};

}  // namespace linkmix

#endif
