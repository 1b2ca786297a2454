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

constexpr double kNever = -std::numeric_limits<double>::infinity();

double log_sum(double left, double right) {
  const double larger = std::max(left, right);
  return larger == kNever ? kNever : larger + std::log1p(std::exp(std::min(left, right) - larger));
}

double probability(double log_odds) { return 1 / (1 + std::exp(-log_odds)); }

// Weighs a vertex's memberships against those one step away: one swapped, dropped or added.
class Doubter {
 public:
  Doubter(const Cover& cover, const Mixing& mixing)
      : cover_(cover), mixing_(mixing), reader_(cover) {}

  void weigh(Vertex vertex, Buffer<double>& confidence) {
    if (cover_.rows().begin(vertex) == cover_.rows().end(vertex)) return;
    mixing_.list_claims(vertex, reader_.read(vertex), claims_);
    const Colour count = std::max<Colour>(cover_.memberships(vertex), 1);
    const double rivals = support_of_rivals(vertex, count);
    const double held = evidence_of_members(count);
    const double fewer = count > 1 ? evidence_of_members(count - 1) : 0.0;
    double weakest = -kNever;
    bool has_others = false;
    for (const Claim& claim : claims_) {
      if (!cover_.is_member(claim.ties.entry)) {
        has_others = has_others || claim.ties.entry >= 0;
        continue;
      }
      const double own = support(claim, count);
      const double dropped =
          count == 1 ? kNever
                     : fewer - support(claim, count - 1) - held + mixing_.step_cost(count - 1);
      confidence[claim.ties.entry] = probability(-log_sum(rivals - own, dropped));
      weakest = std::min(weakest, own);
    }
    if (!has_others) return;
    const double more = evidence_of_members(count + 1) - held - mixing_.step_cost(count);
    for (const Claim& claim : claims_) {
      if (claim.ties.entry < 0 || cover_.is_member(claim.ties.entry)) continue;
      const double added = more + support(claim, count + 1);
      const double with = log_sum(added, support(claim, count) - weakest);
      confidence[claim.ties.entry] = std::exp(with - log_sum(added, log_sum(0, rivals - weakest)));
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
    return evidence(claim, count) + std::log(cover_.volume(claim.ties.colour));
  }

  double evidence_of_members(Colour count) const {
    double sum = 0.0;
    for (const Claim& claim : claims_) {
      if (cover_.is_member(claim.ties.entry)) sum += evidence(claim, count);
    }
    return sum;
  }

  // Summed over the communities that the vertex is not in. Those it has no edge in are alike.
  double support_of_rivals(Vertex vertex, Colour count) const {
    double sum = kNever;
    double unseen = 1.0;
    for (const Claim& claim : claims_) {
      unseen -= cover_.volume(claim.ties.colour);
      if (!cover_.is_member(claim.ties.entry)) sum = log_sum(sum, support(claim, count));
    }
    if (static_cast<Colour>(claims_.size()) == cover_.rows().k || unseen <= 0.0) return sum;
    return log_sum(sum, std::log(unseen) + evidence(mixing_.absent_claim(vertex), count));
  }

  const Cover& cover_;
  const Mixing& mixing_;
  TieReader reader_;
  std::vector<Claim> claims_;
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
  const Mixing mixing(cover, Compared::kAllFellows, team);
  Buffer<double> confidence(ends.entries(), 0.0);
  PerWorker<Doubter> doubters(team);
  for (int pass = 0; pass < kPasses; ++pass) {
    if (pass > 0) cover.set_confidence(confidence);
    team.for_ranges(ends.size(), kVertexGrain / 8, [&](Vertex begin, Vertex end, int worker) {
      Doubter& doubter = doubters.get(worker, cover, mixing);
      for (Vertex vertex = begin; vertex < end; ++vertex) doubter.weigh(vertex, confidence);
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
