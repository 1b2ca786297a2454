#include "members/strays.h"

#include "members/ties.h"
#include "runtime/tuning.h"

namespace linkmix {

void Strays::Rates::look_from(Colour top) {
  if (top == top_) return;
  if (top_ >= 0) {
    for (const auto& [colour, count] : strays_.fellows_[top_].strays) seen_[colour] = 0.0;
  }
  top_ = top;
  for (const auto& [colour, count] : strays_.fellows_[top].strays) seen_[colour] = count;
  edges_ = strays_.fellows_[top].edges;
  usual_ = tuning::kPriorStrays / strays_.background_;
}

Strays::Strays(const Claims& claims)
    : claims_(claims),
      fellows_(claims.rows().k),
      is_interior_(claims.rows().size(), 0),
      background_(tuning::kLeastStrayRate) {
  for (Vertex vertex = 0; vertex < claims.rows().size(); ++vertex) {
    if (claims.top(vertex) >= 0) fellows_[claims.top(vertex)].edges += claims.edges(vertex);
  }
}

void Strays::count(Team& team) {
  const Colour k = claims_.rows().k;
  const GroupMembers& groups = claims_.fellows();
  std::vector<Counts> counted(k);
  PerWorker<Tally> tallies(team);
  PerWorker<Ties> readers(team);
  team.for_each(k, [&](Offset top, int worker) {
    Tally& tally = tallies.get(worker, k);
    Ties& reader = readers.get(worker, claims_, *this);
    for (Vertex at = groups.starts[top]; at < groups.starts[top + 1]; ++at) {
      team.check();
      if (is_interior_[at] != 0) continue;
      reader.read(groups.vertices[at], Ties::Scope::kClaimed, true);
      is_interior_[at] = static_cast<std::uint8_t>(reader.ties.empty());
      for (const Ties::Tie& tie : reader.ties) tally.add(tie.top, tie.count * tie.unexplained);
    }
    counted[top].reserve(tally.size());
    for (const Colour colour : tally) counted[top].emplace_back(colour, tally[colour]);
    tally.clear();
  });
  for (Colour top = 0; top < k; ++top) fellows_[top].strays = std::move(counted[top]);
  estimate();
}

void Strays::estimate() {
  const Colour k = claims_.rows().k;
  std::vector<double> totals(k, 0.0);
  double strays = 1.0;
  double by_chance = 1.0;
  for (Colour top = 0; top < k; ++top) {
    for (const auto& [colour, count] : fellows_[top].strays) totals[top] += count;
    strays += totals[top];
    by_chance += fellows_[top].edges * (1 - claims_.fellows_volume(top));
  }
  background_ = std::clamp(strays / by_chance, tuning::kLeastStrayRate, 1.0);
  one_stray_ = 1 / by_chance;
  for (Colour top = 0; top < k; ++top) {
    Fellows& fellows = fellows_[top];
    const double own = claims_.fellows_volume(top);
    const double outside = (totals[top] + tuning::kPriorStrays * background_ * (1 - own)) /
                           (fellows.edges + tuning::kPriorStrays);
    fellows.inside = std::max(1 - outside - background_ * own, tuning::kLeastInside);
  }
}

}  // namespace linkmix
