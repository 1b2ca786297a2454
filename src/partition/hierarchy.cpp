#include "partition/hierarchy.h"

#include <cmath>

namespace linkmix {
namespace {

// The number of equal groups with the same entropy: tiny components hardly count.
double effective_count(const Graph& graph, const Partition& partition) {
  double entropy = 0.0;
  for (const double volume : volumes_of(graph, partition))
    entropy -= x_log_x(volume / graph.volume);
  return std::exp(entropy);
}

}  // namespace

void Hierarchy::push(Partition partition, Team& team) {
  Graph coarse = coarsen(top(), partition, team);
  levels_.push_back({std::move(partition), std::move(coarse)});
}

void Hierarchy::collapse() {
  if (depth() < 2) return;
  levels_.back().partition = flatten();
  levels_.erase(levels_.begin(), levels_.end() - 1);
}

bool Hierarchy::grow(double resolution, Random& random, Team& team, double fewest) {
  while (true) {
    Partition partition = gather(top(), resolution, random, team);
    if (partition.count == top().size()) return true;
    if (fewest > 1.0 && clearly_exceeds(fewest, effective_count(top(), partition), fewest))
      return false;
    const bool is_last = partition.count > 0.95 * top().size();
    push(std::move(partition), team);
    if (is_last) return true;
  }
}

Partition Hierarchy::flatten() const {
  Partition partition = singletons(top().size());
  for (std::size_t index = depth(); index-- > 0;) {
    partition = project(levels_[index].partition, partition);
  }
  return partition;
}

Buffer<Vertex> Hierarchy::order_within(const Partition& outer) const {
  Buffer<Vertex> order = singletons(top().size()).labels;
  for (std::size_t index = depth(); index-- > 0;) {
    const Partition ranks{invert(order), level(index + 1).size()};
    order = GroupMembers(project(levels_[index].partition, ranks)).vertices;
  }
  return order_by(outer, order);
}

}  // namespace linkmix
