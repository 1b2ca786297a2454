// Fewer communities are cheaper to name, so a restart that had merged two could win although k
// asked for both. When restarts are compared, a colour is therefore named by the mean of its own
// share of the memberships and 1 / k.
#ifndef LINKMIX_FIT_ROBUST_FIT_H
#define LINKMIX_FIT_ROBUST_FIT_H

#include "fast/fast_em.h"
#include "fit/restarts.h"
#include "graph/partition.h"

namespace linkmix {

// One restart of the robust model.
Solution fit_robust(Restart& restart);

// The robust model from a partition, or resumed from the rows of k_iz of an earlier fit.
Solution robust_from_partition(const Graph& graph, const Partition& partition, Discount discount,
                               const Stopping& stopping, Progress& progress, Team& team);
Solution robust_from_rows(const Graph& graph, const ColourDegrees& rows, double background,
                          const Stopping& stopping, Progress& progress, Team& team);

}  // namespace linkmix

#endif
