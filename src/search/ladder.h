// Choosing k among free fits of the link model, where no partition describes the graph.
#ifndef LINKMIX_SEARCH_LADDER_H
#define LINKMIX_SEARCH_LADDER_H

#include <optional>

#include "search/search.h"

namespace linkmix {

// The top colours of the free fit that best predicts held-out edges, if it does so clearly better
// than the level that the search has `found`.
std::optional<Partition> climb_ladder(const Graph& graph, const Search& found, Random& random,
                                      Team& team);

}  // namespace linkmix

#endif
