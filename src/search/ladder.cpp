#include "search/ladder.h"

#include <cmath>
#include <set>

#include "fast/fast_em.h"
#include "partition/regroup.h"
#include "search/consensus.h"
#include "search/held_out.h"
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
        : k <= tuning::kMostWalkColours ? walk_partition(seen, k, random, team)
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

// Follows the score as far as it rises. Each rung starts from the best so far, so a k that was
// tried from a worse start is tried again.
class Ladder {
 public:
  Ladder(const HeldOut& held_out, Colour most, Random& random, Team& team)
      : held_out_(held_out), most_(most), random_(random), team_(team), best_(held_out.nothing()) {}

  // Tries the rungs nearest to two values. Returns whether one of them is now the best.
  bool try_rungs(double lower, double higher) {
    std::vector<Colour> ks;
    std::vector<HeldOut::Fit> fits;
    for (const double value : {lower, higher}) {
      const auto k = static_cast<Colour>(std::lround(value));
      if (k < 2 || k > most_ || !tried_.insert(k).second) continue;
      ks.push_back(k);
      fits.push_back(free_fit(k, k_ > 1 ? &best_ : nullptr));
    }
    const Colour before = k_;
    std::vector<Trial> trials = held_out_.try_fits(fits, random_, team_);
    for (std::size_t at = 0; at < ks.size(); ++at) {
      if (!first_) first_ = trials[at];
      if (held_out_.lead(trials[at], best_) <= (ks[at] > k_ ? tuning::kRungLead : 0.0)) continue;
      k_ = ks[at];
      best_ = std::move(trials[at]);
      tried_ = {k_};
    }
    return k_ != before;
  }

  bool try_step(double step) { return try_rungs(k_ / step, k_ * step); }

  const Trial& best() const { return best_; }
  const Trial& first() const { return *first_; }

 private:
  const HeldOut& held_out_;
  Colour most_;
  Random& random_;
  Team& team_;
  std::set<Colour> tried_;
  Colour k_ = 1;
  Trial best_;
  std::optional<Trial> first_;
};

}  // namespace

std::optional<Partition> climb_ladder(const Graph& graph, const Search& found, Random& random,
                                      Team& team) {
  const HeldOut held_out(graph, random, team);
  Ladder ladder(held_out, graph.size() / 3, random, team);
  const double first = std::max(found.chosen, 2);
  if (!ladder.try_rungs(first, 2 * first)) return std::nullopt;
  while (ladder.try_step(2)) {
  }
  const Trial rival = found.chosen == 1
                          ? held_out.nothing()
                          : held_out.try_fits({confined_fit(found.resolution)}, random, team)[0];
  const auto leads = [&](const Trial& one, const Trial& other) {
    return held_out.lead(one, other) > tuning::kClearLead;
  };
  if (leads(rival, ladder.best())) return std::nullopt;
  for (int halvings = 1; halvings <= tuning::kRungRefinements; ++halvings) {
    ladder.try_step(std::exp2(std::ldexp(1.0, -halvings)));
  }
  const bool keeps_k = found.chosen > 1 && !leads(ladder.best(), ladder.first());
  const Trial& chosen = keeps_k ? ladder.first() : ladder.best();
  if (!leads(chosen, rival)) return std::nullopt;
  return top_colours(fit_from(graph, complete_rows(graph, chosen.rows[0], team), {}, team));
}

}  // namespace linkmix
