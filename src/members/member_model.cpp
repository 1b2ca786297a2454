#include "members/member_model.h"

#include <limits>

#include "members/prior.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

// No edge says that separate components belong together. A colour stands for one of those that have
// it, in proportion to the edges that the model expects within each: the square of its ends there.
Buffer<float> component_shares(const FittedEnds& fit, const Partition& components, Team& team) {
  const SparseRows& rows = fit.rows;
  Buffer<float> shares(rows.entries(), 1.0F);
  if (fit.is_block_model || components.count == 1) return shares;
  const GroupMembers groups(components);
  Tally held(rows.k);
  std::vector<double> squares(rows.k, std::numeric_limits<float>::min());
  for (Colour component = 0; component < components.count; ++component) {
    const auto for_each_entry = [&](const auto& visit) {
      for (Vertex at = groups.starts[component]; at < groups.starts[component + 1]; ++at) {
        team.check();
        const Vertex vertex = groups.vertices[at];
        for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) visit(entry);
      }
    };
    for_each_entry([&](Offset entry) { held.add(rows.colours[entry], fit.ends[entry]); });
    for_each_entry([&](Offset entry) {
      shares[entry] = static_cast<float>(held[rows.colours[entry]] * held[rows.colours[entry]]);
    });
    for (const Colour colour : held) squares[colour] += held[colour] * held[colour];
    held.clear();
  }
  for (Offset entry = 0; entry < rows.entries(); ++entry) {
    shares[entry] = static_cast<float>(std::min(shares[entry] / squares[rows.colours[entry]], 1.0));
  }
  return shares;
}

Flags over_half(const Buffer<float>& shares) {
  Flags flags(shares.size());
  std::transform(shares.begin(), shares.end(), flags.begin(),
                 [](float share) { return share > 0.5F; });
  return flags;
}

class MemberModel {
 public:
  MemberModel(const FittedEnds& fit, const Partition& components, Team& team)
      : team_(team),
        shares_(component_shares(fit, components, team)),
        claims_(fit, over_half(shares_), team),
        strays_(claims_),
        prior_(claims_) {
    for (const Vertex vertex : claims_.fellows().vertices) {
      if (!claims_.has_several(vertex)) continue;
      claimants_.push_back(vertex);
      firsts_.push_back(firsts_.back() + claims_.rows().end(vertex) - claims_.rows().begin(vertex) -
                        1);
    }
    odds_.resize(firsts_.back());
    if (claimants_.empty()) return;
    const double settled =
        std::clamp(static_cast<double>(fit.graph.arcs()) / tuning::kArcsPerChange,
                   2 * tuning::kSettled, tuning::kMostChange);
    for (int round = 0; round < tuning::kMostPasses; ++round) {
      strays_.count(team);
      weigh_claims();
      // A step of the prior costs far less than weighing the claims.
      for (int step = 0; step < tuning::kFewRounds; ++step)
        prior_.update(odds_, strays_.background());
      if (believe() < settled * static_cast<double>(odds_.size())) break;
    }
  }

  Flags members() const {
    Flags flags(shares_.size(), 0);
    for (Offset at = 0; at < claims_.rows().entries(); ++at) {
      flags[claims_.entry(at)] = static_cast<std::uint8_t>(claims_[at].belief > 0.5F);
    }
    return flags;
  }

  // Uses up the model, since it comes to doubt the top communities too.
  Buffer<double> confidence() && {
    const SparseRows& rows = claims_.rows();
    strays_.count(team_);
    PerWorker<Weigher> weighers(team_);
    Buffer<double> result(shares_.size(), 0.0);
    // Each pass carries a neighbour's doubt about its top community one edge further.
    for (int pass = 0; pass < tuning::kFewRounds; ++pass) {
      team_.for_ranges(rows.size(), kVertexGrain / 8, [&](Vertex begin, Vertex end, int worker) {
        Weigher& weigher = weighers.get(worker, claims_, strays_);
        for (Vertex at = begin; at < end; ++at) {
          const Vertex vertex = claims_.fellows().vertices[at];
          if (claims_.top(vertex) >= 0) doubt_top(vertex, weigher, result);
        }
      });
      for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
        if (claims_.top(vertex) < 0) continue;
        const Offset claim = rows.find(vertex, claims_.top(vertex));
        const Offset top = claims_.entry(claim);
        claims_[claim].belief = static_cast<float>(result[top]);
        result[top] *= shares_[top] * (1 - std::pow(tuning::kDoubtPerEdge, -claims_.edges(vertex)));
      }
    }
    for (const Odds& odds : odds_) result[claims_.entry(odds.claim)] = claims_[odds.claim].belief;
    return result;
  }

 private:
  // A community is as likely as its volume, both as the top one and as a further one.
  double odds_instead(Vertex vertex, const Evidence& evidence) const {
    return evidence.instead * claims_.volume(evidence.colour) / claims_.volume(claims_.top(vertex));
  }

  Odds odds_beside(Vertex vertex, const Evidence& evidence) const {
    Odds odds{
        evidence.claim, prior_.class_of(vertex), static_cast<float>(evidence.least_weight), {}};
    const double elsewhere =
        std::max(1 - claims_.volume(claims_.top(vertex)), claims_.volume(evidence.colour));
    // Against both ways to have just one of the two communities.
    const double prior =
        claims_.volume(evidence.colour) / elsewhere / (1 + odds_instead(vertex, evidence));
    for (int at = 0; at < kWeights; ++at) {
      odds.beside[at] = prior * evidence.beside[at];
    }
    return odds;
  }

  void weigh_claims() {
    const auto count = static_cast<Offset>(claimants_.size());
    PerWorker<Weigher> weighers(team_);
    team_.for_ranges(count, kVertexGrain / 16, [&](Offset begin, Offset end, int worker) {
      Weigher& weigher = weighers.get(worker, claims_, strays_);
      for (Offset at = begin; at < end; ++at) {
        Offset place = firsts_[at];
        for (const Evidence& evidence : weigher.weigh(claimants_[at], Ties::Scope::kClaimed)) {
          odds_[place++] = odds_beside(claimants_[at], evidence);
        }
      }
    });
  }

  // Returns how far the beliefs moved, in all.
  double believe() {
    double change = 0.0;
    for (const Odds& odds : odds_) {
      const ByWeight chances = prior_.posterior(odds);
      const double belief = sum_of(chances);
      Claims::Claim& claim = claims_[odds.claim];
      change += std::abs(belief - claim.belief);
      claim.belief = static_cast<float>(belief);
      if (belief == 0.0) continue;
      const ByWeight weights = weights_from(odds.least_weight);
      claim.weight = static_cast<float>(
          std::inner_product(chances.begin(), chances.end(), weights.begin(), 0.0) / belief);
    }
    claims_.apportion();
    return change;
  }

  // Weighs the top community against every other in its place. Also gives the probabilities of the
  // colours that the vertex does not claim, which the paper's rule may show.
  void doubt_top(Vertex vertex, Weigher& weigher, Buffer<double>& result) const {
    const SparseRows& rows = claims_.fit().rows;
    const double own = claims_.volume(claims_.top(vertex));
    const std::vector<Evidence>& all = weigher.weigh(vertex, Ties::Scope::kReached);
    const auto against = [&](const Evidence& evidence) {
      const double instead = odds_instead(vertex, evidence);
      const double both = sum_of(prior_.posterior(odds_beside(vertex, evidence)));
      return instead * (1 - both) / (1 + instead * both);
    };
    double rivals = 0.0;
    double unreached = 1 - own;
    for (const Evidence& evidence : all) {
      rivals += against(evidence);
      unreached -= claims_.volume(evidence.colour);
    }
    rivals += std::max(unreached, 0.0) / own * weigher.unreached();
    result[rows.find(vertex, claims_.top(vertex))] = 1 / (1 + rivals);
    for (const Evidence& evidence : all) {
      const Offset entry = rows.find(vertex, evidence.colour);
      if (entry >= 0) result[entry] = shares_[entry] * against(evidence) / (1 + rivals);
    }
  }

  Team& team_;
  Buffer<float> shares_;  // see component_shares()
  Claims claims_;
  Strays strays_;
  MemberPrior prior_;
  std::vector<Vertex> claimants_;  // the vertices with further claims
  std::vector<Offset> firsts_{0};  // where each one's odds begin
  std::vector<Odds> odds_;
};

}  // namespace

Flags find_members(const FittedEnds& fit, const Partition& components, Team& team) {
  return MemberModel(fit, components, team).members();
}

Buffer<double> confidence_of(const FittedEnds& fit, const Partition& components, Team& team) {
  return MemberModel(fit, components, team).confidence();
}

}  // namespace linkmix
