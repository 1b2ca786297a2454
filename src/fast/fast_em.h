// The fast method. Rows are dense up to k = 8, and sparse above. The neighbour of a hub with more
// than 256 colours, or 16 in the robust model, tries only a sample of them, so the optimum can be
// slightly worse there.
#ifndef LINKMIX_FAST_FAST_EM_H
#define LINKMIX_FAST_FAST_EM_H

#include "fast/confinement.h"
#include "fast/dense_kernels.h"
#include "graph/graph.h"
#include "model/run.h"

namespace linkmix {

// Maximises the link model's likelihood from complete rows of k_iz, one vertex at a time.
Run fast_em(const Graph& graph, const ColourDegrees& start, const Confinement& confinement,
            Kernels kernels, const Stopping& stopping, Progress& progress, Team& team);

// Memberships start at a discount, since weak ones support each other and none would be worth its
// cost alone. Rows that come from a robust fit need none, and tell how common overlaps are.
enum class Discount { kNone, kGradual };

// The same for the robust model, whose background starts at `background`.
Run robust_em(const Graph& graph, const ColourDegrees& start, double background, Discount discount,
              const Stopping& stopping, Progress& progress, Team& team);

}  // namespace linkmix

#endif
