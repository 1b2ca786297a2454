// The search for communities when k is left out. docs/architecture.md explains it.
#ifndef LINKMIX_SEARCH_SEARCH_H
#define LINKMIX_SEARCH_SEARCH_H

#include "runtime/random.h"
#include "search/tree.h"

namespace linkmix {

// What decided the chosen level.
enum class Basis { kProminence, kCliques, kComponents, kHeldOut };

struct Search {
  Partition leaves;
  Tree tree;
  Colour chosen = 1;
  std::vector<Colour> suggested;  // ascending, with the chosen k, and last the number of leaves
  double resolution = 1.0;        // of the chosen level
  Basis basis = Basis::kProminence;
};

// Weights must be in units of evidence; see weights/dispersion.h.
Search search(const Graph& graph, Random random, Progress& progress, Team& team);

}  // namespace linkmix

#endif
