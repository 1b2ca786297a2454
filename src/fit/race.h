// Several restarts are a race: each stops early, and only the winner is taken further.
//
// Restart 0 starts from the settings that are best on average, and later ones draw theirs. The
// winner goes through swaps and a longer last run. Workers each take their own winner that far, and
// R chooses among them by the earlier likelihoods, so the result is that of one process.
#ifndef LINKMIX_FIT_RACE_H
#define LINKMIX_FIT_RACE_H

#include "fit/restarts.h"

namespace linkmix {

// How a run ends that is only compared with others, or gone on from.
Stopping as_runner(Stopping stopping);

// Runs the restarts with these numbers. The history has them as they were compared. Only those of
// the fast link model race.
Restarts run_race(const Graph& graph, const FitOptions& options, const std::vector<int>& numbers,
                  Team& team);

// The likelihood gains more by dividing a large group without structure than it loses on a small
// clear one. This says whether the winner has lost a group of the `level` so, which describes the
// graph more briefly.
bool loses_group(const Graph& graph, const Solution& winner, const Partition& level, Team& team);

}  // namespace linkmix

#endif
