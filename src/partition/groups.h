// What the groups of a partition add up to, and measures of the whole that follow from it.
#ifndef LINKMIX_PARTITION_GROUPS_H
#define LINKMIX_PARTITION_GROUPS_H

#include <algorithm>
#include <vector>

#include "graph/partition.h"

namespace linkmix {

struct Group {
  double inside = 0.0;  // edge ends within the group, twice its edges
  double volume = 0.0;
  double members = 0.0;
  double imbalance = 0.0;  // see Graph::imbalance()
  double square = 0.0;     // see Graph::square()

  // The pairs of edge ends that could be joined. With two sides only those that cross count, twice.
  double pairs() const {
    return std::max(volume * volume - imbalance * imbalance, inside * inside);
  }
};

// Two groups as one, given the weight of the edges between them.
inline Group joined(const Group& first, const Group& second, double link) {
  return {first.inside + second.inside + 2 * link, first.volume + second.volume,
          first.members + second.members, first.imbalance + second.imbalance,
          first.square + second.square};
}

// The pairs of edge ends, one in each group, that could be joined; counted as in Group::pairs().
inline double pairs_between(const Group& first, const Group& second) {
  return first.volume * second.volume - first.imbalance * second.imbalance;
}

inline Group without(const Group& whole, const Group& part, double link) {
  if (whole.members == part.members) return {};
  return {std::max(whole.inside - part.inside - 2 * link, 0.0),
          std::max(whole.volume - part.volume, 0.0), whole.members - part.members,
          whole.imbalance - part.imbalance, whole.square - part.square};
}

inline Group group_of(const Graph& graph, Vertex vertex) {
  return {graph.loop(vertex), graph.degrees[vertex], static_cast<double>(graph.members_of(vertex)),
          graph.imbalance(vertex), graph.square(vertex)};
}

std::vector<Group> groups_of(const Graph& graph, const Partition& partition, Team& team);

// Each vertex as a group, as suits a graph of groups.
std::vector<Group> groups_of(const Graph& graph);

// Rounding must not break ties: it differs between two scalings of the same weights.
inline bool clearly_exceeds(double gain, double other, double scale) {
  return gain > other + 1e-9 * scale;
}

// The share of edges that lie between groups, over the share expected by chance. Never 0.
double background_of(const std::vector<Group>& groups, double volume);

double modularity_of(const std::vector<Group>& groups, double volume, double resolution = 1.0);

// The same with all pairs counted, even if the graph has sides.
double one_mode_modularity(const Graph& graph, const Partition& partition, Team& team);

// The entropy of the groups' shares of the edge ends.
double entropy_of(const std::vector<Group>& groups, double volume);

}  // namespace linkmix

#endif
