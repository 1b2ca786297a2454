// Choosing k among free fits of the link model, where no partition describes the graph.
//
// k is doubled or halved while the score on held-out edges rises, and then refined. The best fit
// must lead the partition's own by three standard errors.
#ifndef LINKMIX_SEARCH_FREE_FITS_H
#define LINKMIX_SEARCH_FREE_FITS_H

#include "search/levels.h"

namespace linkmix {

// Whether the edges hardly follow the chosen groups, and naming those uses up much of what they
// explain.
bool is_poor(const Levels& levels);

// The top colours of the free fit that best predicts held-out edges, if it does so clearly better
// than the level that was `found`.
Levels weigh_free_fits(const Graph& graph, Levels found, Random& random, Team& team);

}  // namespace linkmix

#endif
