#include "search/free_fits.h"

#include "fast/fast_em.h"
#include "graph/components.h"
#include "partition/regroup.h"
#include "search/held_out.h"
#include "search/ladder.h"
#include "search/pool.h"
#include "start/partition_start.h"
#include "start/rows.h"
#include "start/walk_start.h"

namespace linkmix {
namespace {

// The portable kernels make the choice the same on every processor.
ColourDegrees fit_from(const Graph& graph, const ColourDegrees& rows, const Confinement& limits,
                       Team& team) {
  constexpr Stopping kRough{0.01, 30, 0.01, 0};
  Progress silent(team.monitor(), 0.0);
  return fast_em(graph, rows, limits, Kernels::kPortable, kRough, silent, team).colour_degrees;
}

// From the top colours of an `earlier` trial, if there is one.
HeldOut::Fit free_fit(Colour k, const Trial* earlier) {
  return [k, earlier](const Graph& seen, std::size_t fold, Random& random, Team& team) {
    const Partition start =
        earlier != nullptr ? regroup(seen, top_colours(earlier->rows[fold]), k, random, team)
        : k <= tuning::kFewColours / 2 ? walk_partition(seen, k, random, team)
                                       : find_partition(seen, k, {}, random, team).partition;
    return fit_from(seen, rows_from_partition(seen, start), {}, team);
  };
}

// What the search and the fit after it would make of the edges that are left.
HeldOut::Fit confined_fit(double resolution) {
  return [resolution](const Graph& seen, std::size_t /*fold*/, Random& random, Team& team) {
    const Partition start =
        settle(seen, grow_groups(seen, resolution, random, team), Sisters::kNo, random, team)
            .partition;
    const Confinement limits(seen, start, team);
    return fit_from(seen, limits.first_rows(seen, start, team), limits, team);
  };
}

}  // namespace

bool is_poor(const Levels& levels) {
  const Measures& chosen = levels.chosen_measures();
  const bool is_weak =
      chosen.sharpness < tuning::kPoorSharpness || chosen.modularity < tuning::kPoorModularity;
  return (is_weak && chosen.saving <= tuning::kPoorSaving * chosen.gain) ||
         chosen.sharpness < tuning::kLeastSharpness;
}

Levels weigh_free_fits(const Graph& graph, Levels found, Random& random, Team& team) {
  const Partition components = components_of(graph, team);
  // Naming the components of a forest costs all that they explain, yet no community spans two.
  if (Partition large = large_components(components); found.chosen == 1 && large.count > 1) {
    return one_level(level_of(graph, std::move(large), team), Basis::kComponents, team);
  }
  const HeldOut held_out(graph, random, team);
  std::optional<Trial> first;
  const auto try_fits = [&](const std::vector<Colour>& ks, const Trial* best) {
    std::vector<HeldOut::Fit> fits(ks.size());
    std::transform(ks.begin(), ks.end(), fits.begin(), [&](Colour k) { return free_fit(k, best); });
    std::vector<Trial> trials = held_out.try_fits(fits, random, team);
    if (!first) first = trials.front();
    return trials;
  };
  const auto beats = [&](const Trial& trial, const Trial& best, bool is_larger) {
    return held_out.lead(trial, best) > (is_larger ? 1.0 : 0.0);
  };
  Ladder<Trial> ladder(held_out.nothing(), graph.size() / 3, try_fits, beats);
  if (!ladder.climb(std::max(found.chosen, 2))) return found;
  const Trial rival = found.chosen == 1
                          ? held_out.nothing()
                          : held_out.try_fits({confined_fit(found.resolution)}, random, team)[0];
  const auto leads = [&](const Trial& one, const Trial& other) {
    return held_out.lead(one, other) > tuning::kClearLead;
  };
  if (leads(rival, ladder.best())) return found;
  ladder.refine(tuning::kFewRounds);
  const Trial& chosen = found.chosen > 1 && !leads(ladder.best(), *first) ? *first : ladder.best();
  if (!leads(chosen, rival)) return found;
  const Partition tops =
      top_colours(fit_from(graph, complete_rows(graph, chosen.rows[0], team), {}, team));
  return one_level(level_of(graph, intersect(tops, components), team), Basis::kHeldOut, team);
}

}  // namespace linkmix
