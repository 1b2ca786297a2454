#include "model/member_rule.h"

#include <algorithm>
#include <cmath>

namespace linkmix {
namespace {

// An entry that is not its vertex's top colour.
struct Claim {
  Offset entry;
  double ends;      // k_iz
  double expected;  // the ends of this colour by chance if every edge were a stray
  double cost;      // the nats that name the colour
};

}  // namespace

Buffer<std::uint8_t> find_members(const Graph& graph, const Solution& solution, Team& team) {
  const Memberships& theta = solution.parameters.theta;
  const Buffer<double>& ends = solution.colour_degrees;
  // The robust model has put this test to every colour that it kept.
  if (solution.parameters.background > 0.0) return Buffer<std::uint8_t>(theta.entries(), 1);
  std::vector<double> totals(theta.k, 0.0);
  for (Offset entry = 0; entry < theta.entries(); ++entry) {
    totals[theta.colours[entry]] += ends[entry];
  }
  const double coloured = std::accumulate(totals.begin(), totals.end(), 0.0);

  Buffer<std::uint8_t> members(theta.entries(), 0);
  std::vector<Claim> claims;
  double vertices = 0.0;
  double faint = 0.0;
  double reach = 1.0;
  for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
    team.check();
    if (theta.begin(vertex) == theta.end(vertex)) continue;
    ++vertices;
    const Offset top =
        std::max_element(&ends[theta.begin(vertex)], ends.data() + theta.end(vertex)) - ends.data();
    members[top] = 1;
    const double degree = graph.degrees[vertex];
    reach += degree * (1 - totals[theta.colours[top]] / graph.volume);
    for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
      if (entry == top) continue;
      // One edge alone is never evidence, whatever rounding does to it.
      if (ends[entry] <= 1.01) {
        faint += ends[entry];
        continue;
      }
      // Of two colours that tie for the top, neither has the better claim.
      if (ends[entry] >= 0.99 * ends[top]) {
        members[entry] = 1;
        continue;
      }
      const double share = totals[theta.colours[entry]] / graph.volume;
      const double others = 1 - totals[theta.colours[top]] / graph.volume;
      const double expected = degree * share;
      claims.push_back({entry, ends[entry], expected, std::log(others / share)});
    }
  }

  // The rate of strays and the odds of a further membership depend on the verdicts. All claims
  // stand at first, or a large overlap would pass for noise; each round can only reject more.
  double strays = 1 + faint + std::max(graph.volume - coloured, 0.0);
  for (int round = 0; round < 100; ++round) {
    team.check();
    // A stray edge takes the colour of one end, so only the other end counts it: hence the 2.
    const double rate = std::min(2 * strays / reach, 1.0);
    const double log_odds = std::log1p(vertices / (static_cast<double>(claims.size()) + 1));
    const auto kept = std::remove_if(claims.begin(), claims.end(), [&](const Claim& claim) {
      const double by_chance = claim.expected * rate;
      const double evidence = claim.ends * (std::log(claim.ends / by_chance) - 1) + by_chance;
      const bool fails = claim.ends <= by_chance || evidence <= claim.cost + log_odds;
      strays += fails ? claim.ends : 0.0;
      return fails;
    });
    if (kept == claims.end()) break;
    claims.erase(kept, claims.end());
  }
  for (const Claim& claim : claims) members[claim.entry] = 1;
  return members;
}

}  // namespace linkmix
