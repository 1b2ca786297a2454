#include "members/member_rule.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/description.h"

namespace linkmix {
namespace {

// One edge alone is never evidence, whatever rounding does to it.
constexpr double kOneEdge = 1.01;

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

// The rate of strays and the odds of a further membership depend on the verdicts. All claims stand
// at first, or a large overlap would pass for noise; each round can only reject more.
class MemberRule {
 public:
  MemberRule(const Graph& graph, const Solution& solution, const Team& team)
      : graph_(graph),
        theta_(solution.parameters.theta),
        ends_(solution.colour_degrees),
        members_(theta_.entries(), 0),
        standings_(graph.size()),
        shares_(theta_.k, 0.0),
        cores_(theta_.k) {
    for (Offset entry = 0; entry < theta_.entries(); ++entry) {
      shares_[theta_.colours[entry]] += ends_[entry] / graph.volume;
    }
    const double coloured = std::accumulate(shares_.begin(), shares_.end(), 0.0);
    strays_ += std::max(1 - coloured, 0.0) * graph.volume / 2;
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      team.check();
      if (theta_.begin(vertex) < theta_.end(vertex)) list_claims(vertex);
    }
  }

  // Returns whether a claim fell.
  bool judge_claims(const Team& team) {
    // A stray edge takes the colour of one end, so only the other end counts it: hence the 2.
    const double rate = std::min(2 * strays_ / reach_, 1.0);
    const CountPrior counts(graph_.size(), [&](Vertex vertex) { return standings_[vertex].count; });
    const auto fallen =
        std::stable_partition(claims_.begin(), claims_.end(), [&](const Claim& claim) {
          team.check();
          return stands(claim, rate, counts);
        });
    for (auto claim = fallen; claim != claims_.end(); ++claim) {
      members_[claim->entry] = 0;
      strays_ += ends_[claim->entry];
      --standings_[claim->vertex].count;
      standings_[claim->vertex].ends -= ends_[claim->entry];
    }
    const bool any_fell = fallen != claims_.end();
    claims_.erase(fallen, claims_.end());
    return any_fell;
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

  // The fewest ends to expect of a member: an even part of its edges or, since a hub cannot give
  // that many to a small community, what the community's core members have.
  double least_mean(const Claim& claim) const {
    const double even_part = standings_[claim.vertex].mean();
    const Holding& core = cores_[theta_.colours[claim.entry]];
    return core.count == 0 ? even_part : std::min(even_part, core.mean());
  }

  bool stands(const Claim& claim, double stray_rate, const CountPrior& counts) const {
    const double ends = ends_[claim.entry];
    const double as_strays = claim.at_random * stray_rate;
    if (ends <= as_strays) return false;
    const double as_member = std::max(ends, least_mean(claim));
    const double evidence = ends * std::log(as_member / as_strays) - as_member + as_strays;
    return evidence > claim.naming + counts.step_cost(standings_[claim.vertex].count - 1) +
                          split_cost(graph_.degrees[claim.vertex]);
  }

  const Graph& graph_;
  const Theta& theta_;
  const Buffer<double>& ends_;  // k_iz
  Flags members_;
  std::vector<Holding> standings_;  // each vertex's memberships so far
  std::vector<double> shares_;      // each colour's, of all edge ends
  std::vector<Holding> cores_;      // for each colour, the vertices whose top colour it is
  std::vector<Claim> claims_;
  double strays_ = 1.0;  // edges
  double reach_ = 1.0;   // the ends that would leave their vertex's top colour at random
};

}  // namespace

Flags find_members(const Graph& graph, const Solution& solution, Team& team) {
  constexpr int kMostRounds = 100;
  MemberRule rule(graph, solution, team);
  for (int round = 0; round < kMostRounds; ++round) {
    if (!rule.judge_claims(team)) break;
  }
  return rule.take_members();
}

}  // namespace linkmix
