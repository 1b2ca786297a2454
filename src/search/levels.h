// Nested levels of communities, and the tree that passes through them.
#ifndef LINKMIX_SEARCH_LEVELS_H
#define LINKMIX_SEARCH_LEVELS_H

#include <vector>

#include "partition/merger.h"
#include "search/consensus.h"
#include "search/scan.h"

namespace linkmix {

struct Tree {
  Buffer<double> volumes;  // of the leaves
  std::vector<Join> joins;
  std::vector<Measures> measures;  // from the leaves: each level, every small k, and some others
};

// What decided the chosen level.
enum class Basis { kProminence, kCliques, kComponents, kHeldOut, kAttributes };

struct Levels {
  Partition leaves;
  Tree tree;
  Colour chosen = 1;
  std::vector<Colour> suggested;  // ascending, with the chosen k, and last the number of leaves
  double resolution = 1.0;        // of the chosen level
  Basis basis = Basis::kProminence;

  const Measures& chosen_measures() const;
  Partition chosen_groups() const;
};

// Joins the vertices of a graph of groups, least loss first, so that the tree passes through each
// of the `levels`, which are nested partitions of them from the finest.
Tree grow_tree(Graph groups, std::vector<Partition> levels, Strangers strangers, Team& team);

Levels one_community(const Graph& graph);

// The chosen level is the finest, and no other is suggested.
Levels one_level(Level chosen, Basis basis, Team& team);

// The leaves and the chosen level, which they nest in, with the others that the scan suggests.
Levels nested_levels(Level leaves, const Level& chosen, const Scan& scan, int runs, Random& random,
                     Team& team);

// Chosen groups that need not be connected. The `finer` ones divide them into twice as many.
Levels levels_around(const Graph& graph, const Partition& chosen, const Partition& finer,
                     Team& team);

}  // namespace linkmix

#endif
