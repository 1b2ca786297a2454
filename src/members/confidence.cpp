#include "members/confidence.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "graph/components.h"
#include "members/mixing.h"

namespace linkmix {
namespace {

// Each pass carries a neighbour's doubt one edge further.
constexpr int kPasses = 3;

// The communities were fitted to the same edges, so a vertex with few of them agrees with its own
// whatever the truth. Each edge divides that doubt by this.
constexpr double kDoubtPerEdge = 3;

// How far the other members of an overlap count as strays. At 0 false memberships vouch for each
// other, and at 1 true ones are doubted.
constexpr double kMembersWeight = 0.5;

constexpr double kNever = -std::numeric_limits<double>::infinity();

double log_sum(double left, double right) {
  const auto [smaller, larger] = std::minmax(left, right);
  return smaller == kNever ? larger : larger + std::log(1 + std::exp(smaller - larger));
}

// Weighs a vertex's memberships against those one step away: one swapped, dropped or added.
class Doubter {
 public:
  Doubter(const Cover& cover, const Mixing& mixing)
      : cover_(cover), mixing_(mixing), reader_(cover) {}

  void weigh_members(Vertex vertex, Buffer<double>& confidence) {
    mixing_.list_claims(vertex, reader_.read(vertex), claims_);
    count_ = std::max<Colour>(cover_.memberships(vertex), 1);
    rivals_ = support_of_rivals(vertex);
    const double dropping = count_ == 1
                                ? kNever
                                : evidence_of_members(count_ - 1) - evidence_of_members(count_) +
                                      mixing_.step_cost(count_ - 1);
    weakest_ = -kNever;
    for (const Claim& claim : claims_) {
      if (!cover_.is_member(claim.ties.entry)) continue;
      const double own = support(claim, count_);
      const double dropped = count_ == 1 ? 0.0 : std::exp(dropping - support(claim, count_ - 1));
      confidence[claim.ties.entry] = 1 / (1 + std::exp(rivals_ - own) + dropped);
      weakest_ = std::min(weakest_, own);
    }
  }

  // The other colours of the vertex whose members were weighed last, which the paper's rule may
  // show.
  void weigh_others(Buffer<double>& confidence) const {
    const auto is_other = [&](const Claim& claim) {
      return claim.ties.entry >= 0 && !cover_.is_member(claim.ties.entry);
    };
    if (std::none_of(claims_.begin(), claims_.end(), is_other)) return;
    const double adding =
        evidence_of_members(count_ + 1) - evidence_of_members(count_) - mixing_.step_cost(count_);
    const double unchanged_or_swapped = log_sum(0, rivals_ - weakest_);
    for (const Claim& claim : claims_) {
      if (!is_other(claim)) continue;
      const double added = adding + support(claim, count_ + 1);
      const double with = log_sum(added, support(claim, count_) - weakest_);
      confidence[claim.ties.entry] = std::exp(with - log_sum(added, unchanged_or_swapped));
    }
  }

 private:
  // The log-likelihood ratio for being a member with so many memberships, against being none.
  double evidence(const Claim& claim, Colour count) const {
    return mixing_.log_varied(claim, claim.share_if(1.0 / count)) -
           mixing_.log_varied(claim, claim.as_stray);
  }

  // The same, with the community's volume as its prior.
  double support(const Claim& claim, Colour count) const {
    return evidence(claim, count) + cover_.log_volume(claim.ties.colour);
  }

  double evidence_of_members(Colour count) const {
    double sum = 0.0;
    for (const Claim& claim : claims_) {
      if (cover_.is_member(claim.ties.entry)) sum += evidence(claim, count);
    }
    return sum;
  }

  // Summed over the communities that the vertex is not in. Those it has no edge in are alike.
  double support_of_rivals(Vertex vertex) const {
    double sum = kNever;
    double unseen = 1.0;
    for (const Claim& claim : claims_) {
      unseen -= cover_.volume(claim.ties.colour);
      if (!cover_.is_member(claim.ties.entry)) sum = log_sum(sum, support(claim, count_));
    }
    if (static_cast<Colour>(claims_.size()) == cover_.rows().k || unseen <= 0.0) return sum;
    return log_sum(sum, std::log(unseen) + evidence(mixing_.absent_claim(vertex), count_));
  }

  const Cover& cover_;
  const Mixing& mixing_;
  TieReader reader_;
  std::vector<Claim> claims_;
  Colour count_ = 1;      // the vertex's memberships
  double rivals_ = 0.0;   // the support of the communities that it is not in
  double weakest_ = 0.0;  // that of its least supported membership
};

// No edge says that separate components belong together. A colour stands for one of those that have
// it, in proportion to the edges that the model expects within each: the square of its ends there.
void doubt_shared_colours(const Graph& graph, const ColourDegrees& ends, Buffer<double>& confidence,
                          Team& team) {
  const Partition components = components_of(graph, team);
  const GroupMembers groups(components);
  Tally held(ends.k);
  std::vector<double> squares(ends.k, 0.0);
  for (Colour component = 0; component < components.count; ++component) {
    const auto for_each_entry = [&](const auto& visit) {
      for (Vertex at = groups.starts[component]; at < groups.starts[component + 1]; ++at) {
        team.check();
        const Vertex vertex = groups.vertices[at];
        for (Offset entry = ends.begin(vertex); entry < ends.end(vertex); ++entry) visit(entry);
      }
    };
    for_each_entry(
        [&](Offset entry) { held.add(ends.colours[entry], ends.values[entry] / graph.unit); });
    for_each_entry([&](Offset entry) {
      confidence[entry] *= held[ends.colours[entry]] * held[ends.colours[entry]];
    });
    for (const Colour colour : held) squares[colour] += held[colour] * held[colour];
    held.clear();
  }
  for (Offset entry = 0; entry < ends.entries(); ++entry) {
    confidence[entry] /= std::max(squares[ends.colours[entry]], std::numeric_limits<double>::min());
  }
}

}  // namespace

Buffer<double> confidence_of(const Graph& graph, const ColourDegrees& ends, Flags members,
                             bool is_block_model, Team& team) {
  Cover cover(graph, ends, ends.values, is_block_model, team);
  cover.set_members(std::move(members));
  const Mixing mixing(cover, kMembersWeight, team);
  Buffer<double> confidence(ends.entries(), 0.0);
  PerWorker<Doubter> doubters(team);
  for (int pass = 0; pass < kPasses; ++pass) {
    if (pass > 0) cover.set_confidence(confidence);
    team.for_ranges(ends.size(), kVertexGrain / 8, [&](Vertex begin, Vertex end, int worker) {
      Doubter& doubter = doubters.get(worker, cover, mixing);
      for (Vertex vertex = begin; vertex < end; ++vertex) {
        if (ends.begin(vertex) == ends.end(vertex)) continue;
        doubter.weigh_members(vertex, confidence);
        if (pass == kPasses - 1) doubter.weigh_others(confidence);
      }
    });
  }
  for (Vertex vertex = 0; vertex < ends.size(); ++vertex) {
    const double most = 1 - std::pow(kDoubtPerEdge, -cover.edges(vertex));
    for (Offset entry = ends.begin(vertex); entry < ends.end(vertex); ++entry) {
      confidence[entry] *= most;
    }
  }
  if (!is_block_model) doubt_shared_colours(graph, ends, confidence, team);
  return confidence;
}

}  // namespace linkmix
