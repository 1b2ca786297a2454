#include "members/strays.h"

namespace linkmix {
namespace {

// So many edges at the background's rate are added to a community's own for its share inside.
constexpr double kPriorEdges = 10;
constexpr double kLeastInside = 0.05;

}  // namespace

void Strays::Rates::look_from(Colour top) {
  if (top == top_) return;
  if (top_ >= 0) {
    for (const auto& [colour, count] : strays_.fellows_[top_].strays) seen_[colour] = 0.0;
  }
  top_ = top;
  for (const auto& [colour, count] : strays_.fellows_[top].strays) seen_[colour] = count;
  edges_ = strays_.fellows_[top].edges;
  usual_ = kPriorStrays / strays_.background_;
}

Strays::Strays(const Claims& claims)
    : claims_(claims), fellows_(claims.rows().k), background_(kLeastStrayRate) {
  for (Vertex vertex = 0; vertex < claims.rows().size(); ++vertex) {
    if (claims.top(vertex) >= 0) fellows_[claims.top(vertex)].edges += claims.edges(vertex);
  }
}

double Strays::chance(Vertex vertex, const Claims::Edge& edge, const Rates& rates) const {
  if (!claims_.has_several(vertex) && !claims_.has_several(edge.other)) return 1.0;
  const SparseRows& rows = claims_.rows();
  const double share = inside(claims_.top(vertex));
  double unexplained = 1.0;
  const auto explain = [&](Offset ours, double belief, double portion) {
    unexplained *=
        chance_unexplained(claims_[ours].belief * belief, share * claims_[ours].portion * portion,
                           rates.to(edge.top) * claims_.volume(rows.colours[ours]));
  };
  if (claims_.has_several(edge.other)) {
    for_each_shared(rows, vertex, rows, edge.other, [&](Offset ours, Offset theirs) {
      explain(ours, claims_[theirs].belief, claims_[theirs].portion);
    });
  } else if (const Offset ours = rows.find(vertex, edge.top); ours >= 0) {
    explain(ours, 1.0, 1.0);
  }
  return unexplained;
}

void Strays::count(Team& team) {
  const Colour k = claims_.rows().k;
  const GroupMembers& groups = claims_.fellows();
  std::vector<Counts> counted(k);
  PerWorker<Tally> tallies(team);
  PerWorker<Rates> all_rates(team);
  team.for_each(k, [&](Offset top, int worker) {
    Tally& tally = tallies.get(worker, k);
    Rates& rates = all_rates.get(worker, *this);
    rates.look_from(static_cast<Colour>(top));
    for (Vertex at = groups.starts[top]; at < groups.starts[top + 1]; ++at) {
      team.check();
      const Vertex vertex = groups.vertices[at];
      claims_.for_each_edge(vertex, [&](const Claims::Edge& edge) {
        if (edge.top != top) tally.add(edge.top, edge.count * chance(vertex, edge, rates));
      });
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
  background_ = std::clamp(strays / by_chance, kLeastStrayRate, 1.0);
  one_stray_ = 1 / by_chance;
  for (Colour top = 0; top < k; ++top) {
    Fellows& fellows = fellows_[top];
    const double own = claims_.fellows_volume(top);
    const double outside =
        (totals[top] + kPriorEdges * background_ * (1 - own)) / (fellows.edges + kPriorEdges);
    fellows.inside = std::max(1 - outside - background_ * own, kLeastInside);
  }
}

}  // namespace linkmix
