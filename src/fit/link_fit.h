// One restart of the link model, from its start to its likelihood.
#ifndef LINKMIX_FIT_LINK_FIT_H
#define LINKMIX_FIT_LINK_FIT_H

#include "fast/confinement.h"
#include "fit/restarts.h"

namespace linkmix {

Solution fit_link_fast(Restart& restart);

// The fast method from complete rows of k_iz.
Solution link_from_rows(const Graph& graph, const ColourDegrees& rows, Kernels kernels,
                        const Stopping& stopping, Progress& progress, Team& team,
                        const Confinement& confinement = {});

// By the naive or the pruned algorithm, from a random start.
Solution fit_link_as_published(Restart& restart);

}  // namespace linkmix

#endif
