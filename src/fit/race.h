// Several restarts are a race: each stops early, and only the winner is taken further.
#ifndef LINKMIX_FIT_RACE_H
#define LINKMIX_FIT_RACE_H

#include "fit/restarts.h"

namespace linkmix {

// Runs the restarts of the fast link model. The history has them as they were compared.
Restarts run_race(const Graph& graph, const FitOptions& options, const std::vector<int>& numbers,
                  Team& team);

}  // namespace linkmix

#endif
