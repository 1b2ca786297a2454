// What one vertex's edges say about its memberships, given everyone else's. The models vignette has
// the equations.
#ifndef LINKMIX_MEMBERS_EVIDENCE_H
#define LINKMIX_MEMBERS_EVIDENCE_H

#include <array>
#include <vector>

#include "members/ties.h"
#include "runtime/quick_log.h"
#include "runtime/tally.h"

namespace linkmix {

// A further membership weighs as much as the top one, or little, or something between.
constexpr int kWeights = 3;
using ByWeight = std::array<double, kWeights>;
inline ByWeight weights_from(double least) { return {1.0, std::sqrt(least), least}; }

// Likelihood ratios, against the vertex being no member of a community.
struct Evidence {
  Colour colour;
  Offset claim;  // or -1
  double least_weight;
  // For being a member beside its top community, at each weight. That takes two neighbours in each.
  ByWeight beside;
  double instead;  // for being one in place of it
};

// It must not outlive a count of the strays.
class Weigher {
 public:
  Weigher(const Claims& claims, const Strays& strays);

  // The result lasts until the next call.
  const std::vector<Evidence>& weigh(Vertex vertex, Ties::Scope scope);

  // For the last vertex: the evidence for a community without its neighbours in place of its top.
  double unreached() const { return std::exp(without_top_); }

 private:
  // How much of the vertex's ties its communities explain.
  struct Moments {
    double first = 0.0;
    double second = 0.0;
    double at_home = 0.0;  // the ties that would be strays to its top community, if it left
  };
  // What the ties that reach one community add up to.
  struct Sums {
    ByWeight weights{};
    std::array<double, kWeights + 1> shares{};  // 1 over the total weight, with each or without it
    double between = 0.0;                       // the rate of strays there
    Moments rest;                               // of the other ties
    Lanes logs{};  // beside the top community at each weight, and in its place
    int reaches = 0;
  };

  void weigh_ties(Vertex vertex, double weights);
  void add_reach(const Ties::Reach& reach, Colour top, Lanes& ratios);
  Evidence conclude(Vertex vertex, const Ties::Own& own, const Sums& sums, double weights) const;

  const Claims& claims_;
  const Strays& strays_;
  Ties reader_;
  Tally own_strays_;
  Buffer<Moments> moments_;  // of each tie
  Buffer<float> kept_;       // the share of each tie's rate that is left without the top community
  Buffer<Lanes> ratios_;     // of each reach, whose logs are summed
  std::vector<Sums> sums_;   // for each of the reader's communities
  double without_top_ = 0.0;
  double top_ends_ = 0.0;
  std::vector<Evidence> evidence_;
};

}  // namespace linkmix

#endif
