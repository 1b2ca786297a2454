#include "fit/direction.h"

#include "fit/link_fit.h"
#include "fit/robust_fit.h"
#include "model/likelihood.h"
#include "model/sides.h"
#include "start/rows.h"

namespace linkmix {

void heed_direction(const Graph& whole, const Graph& split, FitOptions& options, Restarts& restarts,
                    Team& team) {
  // Sharing each vertex's rates between its halves gives at least these likelihoods.
  const double scale = whole.unit / split.unit;
  const double shift = one_colour_loglik(split) - scale * one_colour_loglik(whole);
  for (RestartRecord& record : restarts.history) record.loglik = shift + scale * record.loglik;
  if (options.start) options.start->groups = split_labels(options.start->groups);
  Solution& best = restarts.best;
  ColourDegrees rows = to_colour_degrees(std::move(best.parameters.theta));
  for (double& value : rows.values) value *= scale;
  rows = complete_rows(split, split_rows(split, rows), team);
  Progress silent(team.monitor(), 0.0);
  const bool is_confined = options.start && options.start->confines && options.restarts == 1;
  best = options.model == Model::kRobust
             ? robust_from_rows(split, rows, best.parameters.background, options.stopping, silent,
                                team)
             : link_from_rows(
                   split, rows, options.kernels, options.stopping, silent, team,
                   is_confined ? Confinement(split, options.start->groups, team) : Confinement());
}

}  // namespace linkmix
