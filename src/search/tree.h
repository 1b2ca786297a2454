// The nested communities above the finest.
#ifndef LINKMIX_SEARCH_TREE_H
#define LINKMIX_SEARCH_TREE_H

#include <vector>

#include "partition/merger.h"
#include "search/measures.h"

namespace linkmix {

struct Tree {
  Buffer<double> volumes;  // of the leaves
  std::vector<Join> joins;
  std::vector<Measures> measures;  // from the leaves: each level, every small k, and some others
};

// Joins the vertices of a graph of groups, least loss first, so that the tree passes through each
// of the `levels`, which are nested partitions of them from the finest. A group joins one that it
// has edges to, unless both are whole components.
Tree grow_tree(Graph groups, std::vector<Partition> levels, Team& team);

}  // namespace linkmix

#endif
