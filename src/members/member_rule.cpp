#include "members/member_rule.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "model/description.h"

namespace linkmix {
namespace {

// Of two colours this close to each other at the top, neither has the better claim.
constexpr double kTie = 0.99;

// A vertex's further colour, which has to be judged.
struct Claim {
  Vertex vertex;
  Offset entry;
  double at_random;  // the ends of this colour if every edge of the vertex were a stray
  double naming;     // the nats that name the colour
};

// Some memberships, and the edge ends that they hold.
struct Holding {
  Vertex count = 0;
  double ends = 0.0;

  void add(double more) {
    ++count;
    ends += more;
  }
  double mean() const { return ends / count; }
};

// The rate of strays and the odds of a further membership depend on the verdicts, so the verdicts
// can settle in two ways. From "all claims stand" each round can only reject more, and from "none
// does" only admit more.
class MemberRule {
 public:
  MemberRule(const Graph& graph, const Solution& solution, const Team& team)
      : graph_(graph),
        theta_(solution.parameters.theta),
        ends_(solution.colour_degrees),
        members_(theta_.entries(), 0),
        standings_(graph.size()),
        shares_(theta_.k, 0.0),
        cores_(theta_.k),
        census_(theta_.k + std::size_t{1}, 0) {
    for (Offset entry = 0; entry < theta_.entries(); ++entry) {
      shares_[theta_.colours[entry]] += ends_[entry] / graph.volume;
    }
    claims_.reserve(theta_.entries());
    const double coloured = std::accumulate(shares_.begin(), shares_.end(), 0.0);
    strays_ += std::max(1 - coloured, 0.0) * graph.volume / 2;
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      team.check();
      if (theta_.begin(vertex) < theta_.end(vertex)) list_claims(vertex);
      ++census_[standings_[vertex].count];
    }
  }

  void reject_all() {
    for (const Claim& claim : claims_) set_verdict(claim, false);
  }

  // Overturns verdicts in favour of `verdict` until none changes.
  void settle(bool verdict, const Team& team) {
    constexpr int kMostRounds = 100;
    for (int round = 0; round < kMostRounds; ++round) {
      // A stray edge takes the colour of one end, so only the other end counts it: hence the 2.
      const double rate = std::min(2 * strays_ / reach_, 1.0);
      const CountPrior counts(census_);
      std::vector<const Claim*> overturned;
      for (const Claim& claim : claims_) {
        team.check();
        if (is_standing(claim) != verdict && stands(claim, rate, counts) == verdict)
          overturned.push_back(&claim);
      }
      if (overturned.empty()) return;
      for (const Claim* claim : overturned) set_verdict(*claim, verdict);
    }
  }

  // The nats that describe the further colours' ends by these verdicts, up to a constant.
  double length() const {
    const double rate = strays_ / reach_;
    const CountPrior counts(census_);
    double length = strays_ * (1 - std::log(rate));
    for (Colour count = 1; count <= theta_.k; ++count) {
      if (census_[count] > 0) length += census_[count] * counts.cost(count);
    }
    for (const Claim& claim : claims_) {
      if (!is_standing(claim)) continue;
      const double mean = member_mean(claim);
      length += mean - ends_[claim.entry] * std::log(mean / claim.at_random) -
                rate * claim.at_random + claim.naming + split_cost(graph_.degrees[claim.vertex]);
    }
    return length;
  }

  Flags take_members() { return std::move(members_); }

 private:
  void list_claims(Vertex vertex) {
    const double* ends = ends_.data();
    const Offset top = theta_.top_entry(vertex, ends_);
    const double degree = graph_.degrees[vertex];
    const double others = 1 - shares_[theta_.colours[top]];
    reach_ += degree * others;
    for (Offset entry = theta_.begin(vertex); entry < theta_.end(vertex); ++entry) {
      if (entry != top && ends[entry] <= kOneEdge) {
        strays_ += ends[entry];
        continue;
      }
      const Colour colour = theta_.colours[entry];
      members_[entry] = 1;
      standings_[vertex].add(ends[entry]);
      if (ends[entry] >= kTie * ends[top]) {
        cores_[colour].add(ends[entry]);
      } else {
        claims_.push_back(
            {vertex, entry, degree * shares_[colour], std::log(others / shares_[colour])});
      }
    }
  }

  bool is_standing(const Claim& claim) const { return members_[claim.entry] != 0; }

  void set_verdict(const Claim& claim, bool stands) {
    const int sign = stands ? 1 : -1;
    members_[claim.entry] = static_cast<std::uint8_t>(stands);
    strays_ -= sign * ends_[claim.entry];
    --census_[standings_[claim.vertex].count];
    ++census_[standings_[claim.vertex].count += sign];
    standings_[claim.vertex].ends += sign * ends_[claim.entry];
  }

  // The vertex's memberships if the claim stands.
  Holding with(const Claim& claim) const {
    Holding standing = standings_[claim.vertex];
    if (!is_standing(claim)) standing.add(ends_[claim.entry]);
    return standing;
  }

  // The claim's ends, but no fewer than to expect of a member: an even part of its edges or, since
  // a hub cannot give that many to a small community, what the community's core members have.
  double member_mean(const Claim& claim) const {
    const double even_part = with(claim).mean();
    const Holding& core = cores_[theta_.colours[claim.entry]];
    return std::max(ends_[claim.entry],
                    core.count == 0 ? even_part : std::min(even_part, core.mean()));
  }

  bool stands(const Claim& claim, double stray_rate, const CountPrior& counts) const {
    const double ends = ends_[claim.entry];
    const double as_strays = claim.at_random * stray_rate;
    if (ends <= as_strays) return false;
    const double as_member = member_mean(claim);
    const double evidence = ends * std::log(as_member / as_strays) - as_member + as_strays;
    return evidence > claim.naming + counts.step_cost(with(claim).count - 1) +
                          split_cost(graph_.degrees[claim.vertex]);
  }

  const Graph& graph_;
  const Theta& theta_;
  const Buffer<double>& ends_;  // k_iz
  Flags members_;
  Buffer<Holding> standings_;   // each vertex's memberships so far
  std::vector<double> shares_;  // each colour's, of all edge ends
  std::vector<Holding> cores_;  // for each colour, the vertices whose top colour it is
  std::vector<Vertex> census_;  // how many vertices have each number of memberships
  Buffer<Claim> claims_;
  double strays_ = 1.0;  // edges
  double reach_ = 1.0;   // the ends that would leave their vertex's top colour at random
};

}  // namespace

Flags find_members(const Graph& graph, const Solution& solution, Team& team) {
  // The first end keeps a large overlap from passing for noise, and the second a dense graph's
  // strays from passing for overlap.
  std::array<std::pair<double, Flags>, 2> ends;
  team.for_each(2, [&](Offset end, int /*worker*/) {
    const bool all_stand = end == 0;
    MemberRule rule(graph, solution, team);
    if (!all_stand) rule.reject_all();
    rule.settle(!all_stand, team);
    ends[end].first = rule.length();
    ends[end].second = rule.take_members();
  });
  auto& [lenient, strict] = ends;
  return std::move((strict.first < lenient.first - 1 ? strict : lenient).second);
}

}  // namespace linkmix
