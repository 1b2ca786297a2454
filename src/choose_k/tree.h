// The nested communities above the finest, and how far each level stands out.
#ifndef LINKMIX_CHOOSE_K_TREE_H
#define LINKMIX_CHOOSE_K_TREE_H

#include <vector>

#include "graph/partition.h"
#include "start/objectives.h"

namespace linkmix {

// What the choice among levels goes by. The models vignette derives it.
struct Level {
  Colour k = 0;
  double gain = 0.0;    // the planted partition's log-likelihood above one group's, per edge
  double saving = 0.0;  // the same, less the cost of describing the partition
  double entropy = 0.0;
  double modularity = 0.0;
};

Level measure_level(const std::vector<Group>& groups, double volume);

// Two nodes of the tree: the finest groups are 0 to K - 1, and join number i makes node K + i.
struct Join {
  Colour first = 0;
  Colour second = 0;
  double loss = 0.0;  // of the planted partition's log-likelihood
};

struct Tree {
  std::vector<Join> joins;
  std::vector<Level> levels;  // from the finest: every k up to 40, and small steps above
};

// Joins the vertices of a graph of groups, least loss first. A group joins one that it has edges
// to, unless both are whole components.
Tree grow_tree(Graph graph, Team& team);

}  // namespace linkmix

#endif
