#ifndef LINKMIX_GUIDE_HOMES_TREE_H
#define LINKMIX_GUIDE_HOMES_TREE_H

#include "guide/homes.h"
#include "search/search.h"

namespace linkmix {

// A search whose chosen level is these homes. Its leaves halve them, and above them Ward's method
// joins the nearest of `points`. Levels take their prominence from the nearest of `rungs`.
Search tree_around(const Graph& graph, const Homes& homes, const Points& points,
                   const std::vector<Measures>& rungs, Random& random, Team& team);

}  // namespace linkmix

#endif
