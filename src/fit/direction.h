#ifndef LINKMIX_FIT_DIRECTION_H
#define LINKMIX_FIT_DIRECTION_H

#include "fit/restarts.h"

namespace linkmix {

// Goes on from the best undirected fit to that of the split graph, with each vertex's halves alike
// at first.
void heed_direction(const Graph& whole, const Graph& split, FitOptions& options, Restarts& restarts,
                    Team& team);

}  // namespace linkmix

#endif
