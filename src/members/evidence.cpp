#include "members/evidence.h"

#include <cmath>

namespace linkmix {
namespace {

double bounded_exp(double nats) { return std::exp(std::min(nats, 200.0)); }

float as_lane(double ratio) { return static_cast<float>(std::min(std::max(ratio, 1e-30), 1e30)); }

}  // namespace

Weigher::Weigher(const Claims& claims, const Strays& strays)
    : claims_(claims), strays_(strays), reader_(claims, strays), own_strays_(claims.rows().k) {}

const std::vector<Evidence>& Weigher::weigh(Vertex vertex, Ties::Scope scope) {
  reader_.read(vertex, scope, false);
  const std::vector<Ties::Own>& owns = reader_.owns;
  const FittedEnds& fit = claims_.fit();
  double weights = 0.0;
  for (const Ties::Own& own : owns) weights += own.weight;
  weigh_ties(vertex, weights);

  top_ends_ = fit.ends[claims_.entry(owns.front().claim)];
  const double at_top = claims_.strength(vertex) * top_ends_ / fit.graph.degrees[vertex];
  sums_.resize(owns.size(), Sums(sums_.front()));
  for (std::size_t slot = 1; slot < owns.size(); ++slot) {
    const Colour colour = owns[slot].colour;
    Sums& sums = sums_[slot];
    // A hub's further membership may be as small as half a mean member's edges.
    sums.weights =
        weights_from(std::min(tuning::kLeastWeight, claims_.mean_strength(colour) / 2 / at_top));
    const double others = weights - owns[slot].weight;
    for (int at = 0; at < kWeights; ++at) sums.shares[at] = 1 / (others + sums.weights[at]);
    sums.shares.back() = 1 / others;
    sums.between = reader_.rates.without(colour, own_strays_[colour]);
  }
  // The top community's reaches are only counted.
  auto further = reader_.reaches.begin();
  for (const Ties::Reach& reach : reader_.reaches) {
    const bool is_further = reach.own > 0;
    *further = reach;
    further += static_cast<Offset>(is_further);
  }
  sums_.front().reaches = static_cast<int>(reader_.reaches.end() - further);
  reader_.reaches.erase(further, reader_.reaches.end());
  ratios_.resize(reader_.reaches.size());
  for (std::size_t at = 0; at < ratios_.size(); ++at)
    add_reach(reader_.reaches[at], owns.front().colour, ratios_[at]);
  for (std::size_t at = 0; at < ratios_.size(); ++at) {
    const auto count = static_cast<float>(reader_.ties[reader_.reaches[at].tie].count);
    const Lanes logs = quick_log(ratios_[at]);
    Lanes& sums = sums_[reader_.reaches[at].own].logs;
    for (std::size_t lane = 0; lane < logs.size(); ++lane) sums[lane] += count * logs[lane];
  }
  evidence_.clear();
  for (std::size_t slot = 1; slot < owns.size(); ++slot) {
    evidence_.push_back(conclude(vertex, owns[slot], sums_[slot], weights));
  }
  own_strays_.clear();
  return evidence_;
}

// Sets the vertex's own strays aside, since it must not vouch for itself. Leaves the moments of all
// its ties as the first sums.
void Weigher::weigh_ties(Vertex vertex, double weights) {
  const Colour top = claims_.top(vertex);
  Buffer<Ties::Tie>& ties = reader_.ties;
  double strays = 0.0;
  for (const Ties::Tie& tie : ties) {
    const double count = static_cast<double>(tie.top != top) * tie.count * tie.unexplained;
    own_strays_.add(tie.top, count);
    strays += count;
  }
  reader_.rates.set_aside(claims_.edges(vertex), strays);
  moments_.resize(ties.size());
  kept_.assign(ties.size() + 3, 1.0F);
  Moments all;
  for (std::size_t at = 0; at < ties.size(); ++at) {
    Ties::Tie& tie = ties[at];
    const auto is_home = static_cast<double>(tie.top == top);
    tie.stray = is_home * strays_.background() +
                (1 - is_home) * reader_.rates.without(tie.top, own_strays_[tie.top]);
    const double stray = tie.stray * weights;
    const double inverse = 1 / (stray + tie.pull);
    const double left = stray + std::max(tie.pull - tie.top_pull, 0.0);
    const double explained = tie.pull * inverse;
    const Moments own{tie.count * explained, tie.count * explained * explained,
                      is_home * tie.count * stray / left};
    moments_[at] = own;
    all = {all.first + own.first, all.second + own.second, all.at_home + own.at_home};
    kept_[at] = as_lane(left * inverse);
  }
  without_top_ = 0.0;
  for (std::size_t first = 0; first < ties.size(); first += 4) {
    const Lanes logs =
        quick_log({kept_[first], kept_[first + 1], kept_[first + 2], kept_[first + 3]});
    for (std::size_t at = first; at < std::min(first + 4, ties.size()); ++at) {
      without_top_ += ties[at].count * logs[at - first];
    }
  }
  sums_.assign(1, {});
  sums_.front().rest = all;
}

inline void Weigher::add_reach(const Ties::Reach& reach, Colour top, Lanes& ratios) {
  const Ties::Tie& tie = reader_.ties[reach.tie];
  const Ties::Own& own = reader_.owns[reach.own];
  Sums& sums = sums_[reach.own];
  const Moments& moments = moments_[reach.tie];
  sums.rest = {sums.rest.first - moments.first, sums.rest.second - moments.second,
               sums.rest.at_home - moments.at_home};
  ++sums.reaches;
  const double reached = reader_.pull_of(reach);
  const double pull = std::max(tie.pull - own.weight * reached, 0.0);
  const double per_absent = 1 / (tie.stray + pull * sums.shares.back());
  for (int at = 0; at < kWeights; ++at) {
    ratios[at] =
        as_lane((tie.stray + (pull + sums.weights[at] * reached) * sums.shares[at]) * per_absent);
  }
  // The two communities change places, and `without_top_` has counted this tie already.
  const std::array<double, 3> strays{tie.stray, sums.between, strays_.background()};
  const double stray =
      strays[static_cast<int>(tie.top == top) + 2 * static_cast<int>(tie.top == own.colour)];
  const double swapped =
      stray + (std::max(pull - tie.top_pull, 0.0) + reached) * sums.shares.back();
  ratios.back() = as_lane(swapped * per_absent / kept_[reach.tie]);
}

Evidence Weigher::conclude(Vertex vertex, const Ties::Own& own, const Sums& sums,
                           double weights) const {
  const FittedEnds& fit = claims_.fit();
  // The other ties only feel the total weight. Two moments stand for them, so that a hub's cost
  // does not grow with its edges times its communities.
  const Moments& rest = sums.rest;
  const bool has_rest = rest.first > 1e-9 && rest.second > 1e-9;
  const double explained = has_rest ? std::min(rest.second / rest.first, 1.0) : 1.0;
  const double count = has_rest ? rest.first / explained : 0.0;
  Lanes diluted{};
  for (std::size_t at = 0; at < diluted.size(); ++at)
    diluted[at] = as_lane(1 + explained * (weights * sums.shares[at] - 1));
  diluted = quick_log(diluted);
  const Offset entry =
      own.claim >= 0 ? claims_.entry(own.claim) : fit.rows.find(vertex, own.colour);
  const double lead = claims_.edges(vertex) / fit.graph.degrees[vertex] *
                      (top_ends_ - (entry < 0 ? 0.0 : fit.ends[entry]));
  // The same two communities, with the other as the top one.
  const ByWeight reversed = weights_from(std::pow(sums.weights.back(), lead));
  const bool is_tied = fit.is_block_model || std::min(sums_.front().reaches, sums.reaches) > 1;
  Evidence evidence{own.colour, own.claim, sums.weights.back(), {}, 0.0};
  for (int at = 0; is_tied && at < kWeights; ++at) {
    evidence.beside[at] =
        bounded_exp(sums.logs[at] + count * (diluted[at] - diluted.back())) * (1 + reversed[at]);
  }
  evidence.instead = bounded_exp(without_top_ + sums.logs.back() - count * diluted.back() +
                                 rest.at_home * std::log(sums.between / strays_.background()));
  return evidence;
}

}  // namespace linkmix
