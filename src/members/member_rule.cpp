#include "members/member_rule.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "members/mixing.h"

namespace linkmix {
namespace {

// A colour that this share of a community's vertices have makes none of them stand out.
constexpr double kNearlyAll = 0.9;

// A top community that rests on one heavy edge makes no bridge either.
constexpr double kLeastAtTop = 1.5;

// A hub is not expected to have more in a community than so many of its mean members have.
constexpr double kHubMultiple = 2;

// The verdicts have settled when a round changes under this share of the further memberships, or of
// the vertices.
constexpr double kSettledClaims = 0.02;
constexpr double kSettledVertices = 0.002;
constexpr int kMostRounds = 30;

// Every colour with more than one edge, unless nearly all the vertex's fellows have it too.
Flags first_verdicts(const Cover& cover, const Buffer<double>& ends, const Team& team) {
  const SparseRows& rows = cover.rows();
  const GroupMembers& fellows = cover.fellows();
  Flags members(rows.entries(), 0);
  Tally holders(rows.k);
  for (Colour top = 0; top < rows.k; ++top) {
    const auto for_each_entry = [&](const auto& visit) {
      for (Vertex at = fellows.starts[top]; at < fellows.starts[top + 1]; ++at) {
        team.check();
        const Vertex vertex = fellows.vertices[at];
        for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) visit(entry);
      }
    };
    for_each_entry([&](Offset entry) {
      holders.add(rows.colours[entry], static_cast<double>(ends[entry] > kOneEdge));
    });
    const double most = kNearlyAll * (fellows.starts[top + 1] - fellows.starts[top]);
    for_each_entry([&](Offset entry) {
      const Colour colour = rows.colours[entry];
      members[entry] = static_cast<std::uint8_t>(
          colour == top || (ends[entry] > kOneEdge && holders[colour] <= most));
    });
    holders.clear();
  }
  return members;
}

// Judges one vertex at a time, against its fellows as they now are.
class Verdicts {
 public:
  Verdicts(const Cover& cover, const Mixing& mixing, const Buffer<double>& ends)
      : cover_(cover), mixing_(mixing), ends_(ends) {}

  // Flags the vertex's memberships, in flags that start clear.
  void judge(Vertex vertex, Flags& members) {
    const SparseRows& rows = cover_.rows();
    if (rows.begin(vertex) == rows.end(vertex)) return;
    const Offset top = cover_.top_entry(vertex);
    members[top] = 1;
    ties_.assign(1, mixing_.ties_at(top));
    if (ties_[0].neighbours < kLeastAtTop) return;
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      const Ties ties = mixing_.ties_at(entry);
      if (entry != top && std::min(ends_[entry], ties.neighbours) > kOneEdge) ties_.push_back(ties);
    }
    if (ties_.size() == 1) return;
    mixing_.list_claims(vertex, ties_, claims_);
    while (claims_.size() > 1 && claims_.back().ties.share <= claims_.back().as_stray) {
      claims_.pop_back();
    }
    const std::size_t standing = count_standing(vertex);
    for (std::size_t at = 1; at < standing; ++at) members[claims_[at].ties.entry] = 1;
  }

 private:
  // How many of the claims, from the first, explain the vertex's edges best after their price.
  std::size_t count_standing(Vertex vertex) const {
    const Claim& top = claims_[0];
    const double others = std::max(1 - cover_.volume(top.ties.colour), 1e-9);
    double to_beat = mixing_.log_varied(top, top.share_if(1));
    double best_margin = 0.0;
    std::size_t best = 1;
    std::size_t next = 2;
    for (std::size_t count = 2; count <= claims_.size(); ++count) {
      const Claim& claim = claims_[count - 1];
      to_beat += mixing_.log_varied(claim, claim.as_stray) +
                 mixing_.step_cost(static_cast<Colour>(count - 1)) +
                 std::log(others / cover_.volume(claim.ties.colour));
      // A hub's many counts are tried in steps of a twentieth.
      if (count < std::min(next, claims_.size())) continue;
      next = count + 1 + count / 20;
      const double margin = log_as_bridge(vertex, count) - to_beat;
      if (margin > best_margin) std::tie(best, best_margin) = std::pair(count, margin);
    }
    return best;
  }

  // A bridge divides its edges evenly, except that a hub's surplus stays in its top community.
  double log_as_bridge(Vertex vertex, std::size_t count) const {
    double rest = 1.0;
    double sum = 0.0;
    for (std::size_t at = 1; at < count; ++at) {
      const Claim& claim = claims_[at];
      const double most = kHubMultiple * cover_.mean_strength(claim.ties.colour);
      const double part = std::min(1 / static_cast<double>(count), most / cover_.strength(vertex));
      sum += Mixing::log_poisson(claim, claim.share_if(part));
      rest -= part;
    }
    return sum + Mixing::log_poisson(claims_[0], claims_[0].share_if(rest));
  }

  const Cover& cover_;
  const Mixing& mixing_;
  const Buffer<double>& ends_;  // k_iz
  std::vector<Ties> ties_;
  std::vector<Claim> claims_;
};

Flags next_verdicts(const Cover& cover, const Buffer<double>& ends, Team& team) {
  // Fellows who are members elsewhere are left out, or a large overlap would hide itself.
  const Mixing mixing(cover, 0.0, team);
  Flags members(cover.rows().entries(), 0);
  team.for_ranges(cover.rows().size(), kVertexGrain / 8, [&](Vertex begin, Vertex end, int) {
    Verdicts verdicts(cover, mixing, ends);
    for (Vertex vertex = begin; vertex < end; ++vertex) verdicts.judge(vertex, members);
  });
  return members;
}

}  // namespace

// The fellows' rates and the odds of a further membership are counted from the verdicts, so these
// are made again until they settle.
Flags find_members(const Graph& graph, const Solution& solution, Team& team) {
  const Parameters& parameters = solution.parameters;
  Cover cover(graph, parameters.theta, solution.colour_degrees, !parameters.omega.empty(), team);
  Flags members = first_verdicts(cover, solution.colour_degrees, team);
  const double tops = cover.fellows().starts[cover.rows().k];
  for (int round = 0; round < kMostRounds; ++round) {
    cover.set_members(std::move(members));
    members = next_verdicts(cover, solution.colour_degrees, team);
    double changed = 0.0;
    double further = -tops;
    for (Offset entry = 0; entry < cover.rows().entries(); ++entry) {
      changed += members[entry] ^ cover.members()[entry];
      further += members[entry];
    }
    if (changed <= std::max(kSettledClaims * further, kSettledVertices * tops)) break;
  }
  return members;
}

}  // namespace linkmix
