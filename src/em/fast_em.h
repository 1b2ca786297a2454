#ifndef LINKMIX_EM_FAST_EM_H
#define LINKMIX_EM_FAST_EM_H

#include "em/dense_kernels.h"
#include "em/run.h"
#include "graph/graph.h"

namespace linkmix {

// Maximises the link model's likelihood from complete rows of k_iz, one vertex at a time.
Run fast_em(const Graph& graph, const Memberships& start, Kernels kernels, const Stopping& stopping,
            Progress& progress, Team& team);

// The same for the robust model, whose background starts at `background`. `resumed` says that the
// rows come from such a fit, and so tell how common overlaps are.
Run robust_em(const Graph& graph, const Memberships& start, double background, bool resumed,
              const Stopping& stopping, Progress& progress, Team& team);

}  // namespace linkmix

#endif
