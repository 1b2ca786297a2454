#ifndef LINKMIX_GUIDE_LEVELS_H
#define LINKMIX_GUIDE_LEVELS_H

#include "guide/guide.h"
#include "search/search.h"

namespace linkmix {

// The search when k is left out and there are attributes. The level that the edges show competes
// with a ladder of values of k, started from the attributes. The guide's known members are not
// used.
Search search_with_attributes(const Graph& graph, const Guide& guide, Random random,
                              Progress& progress, Team& team);

}  // namespace linkmix

#endif
