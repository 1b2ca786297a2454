#ifndef LINKMIX_FIT_GUIDED_FIT_H
#define LINKMIX_FIT_GUIDED_FIT_H

#include "fit/restarts.h"

namespace linkmix {

// The link model's fit in which each vertex has further edge ends of its home's colour, and only
// its own and its neighbours' homes as colours. `homes` and `pulls` are as in FitOptions, but for
// the vertices of `graph`.
Solution fit_with_homes(const Graph& graph, const Partition& homes, const Buffer<double>& pulls,
                        const FitOptions& options, Team& team);

}  // namespace linkmix

#endif
