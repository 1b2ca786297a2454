#ifndef LINKMIX_PARTITION_HIERARCHY_H
#define LINKMIX_PARTITION_HIERARCHY_H

#include <deque>

#include "partition/mover.h"

namespace linkmix {

// A graph and ever coarser graphs of its groups.
class Hierarchy {
 public:
  explicit Hierarchy(const Graph& graph) : graph_(graph) {}

  const Graph& top() const { return level(depth()); }
  std::size_t depth() const { return levels_.size(); }
  const Graph& level(std::size_t index) const {
    return index == 0 ? graph_ : levels_[index - 1].graph;
  }

  // Adds a level: the graph of a partition of the top one.
  void push(Partition partition, Team& team);

  // Keeps the top level alone.
  void collapse();

  // Adds levels by modularity until that gains nothing, or would leave fewer than `fewest` groups
  // of real size. Returns false in the second case.
  bool grow(double resolution, Random& random, Team& team, double fewest = 0.0);

  // Carries a partition of the top level down to the vertices, and at each level below the top
  // moves vertices by `goal`, which is an Objective or modularity's resolution.
  template <typename Goal>
  Partition descend(Partition partition, const Goal& goal, Random& random, Team& team) const {
    for (std::size_t index = depth(); index-- > 0;) {
      partition = project(levels_[index].partition, partition);
      move_vertices(level(index), goal, partition, random, team);
    }
    return partition;
  }

  // The top-level group of each vertex.
  Partition flatten() const;

  // The vertices in an order that keeps the groups of every level, and of `outer`, together.
  Buffer<Vertex> order_within(const Partition& outer) const;

 private:
  struct Level {
    Partition partition;
    Graph graph;
  };

  const Graph& graph_;
  std::deque<Level> levels_;
};

}  // namespace linkmix

#endif
