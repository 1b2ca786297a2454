#ifndef LINKMIX_FAST_FAST_EM_H
#define LINKMIX_FAST_FAST_EM_H

#include "fast/dense_kernels.h"
#include "graph/graph.h"
#include "model/run.h"

namespace linkmix {

// Maximises the link model's likelihood from complete rows of k_iz, one vertex at a time.
Run fast_em(const Graph& graph, const ColourDegrees& start, Kernels kernels,
            const Stopping& stopping, Progress& progress, Team& team);

// The same for the robust model, whose background starts at `background`. `resumed` says that the
// rows come from such a fit, and so tell how common overlaps are.
Run robust_em(const Graph& graph, const ColourDegrees& start, double background, bool resumed,
              const Stopping& stopping, Progress& progress, Team& team);

}  // namespace linkmix

#endif
