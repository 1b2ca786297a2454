// What one vertex's edges say about its memberships, given everyone else's. The models vignette has
// the equations.
#ifndef LINKMIX_MEMBERS_EVIDENCE_H
#define LINKMIX_MEMBERS_EVIDENCE_H

#include <array>
#include <vector>

#include "members/strays.h"
#include "model/likelihood.h"
#include "runtime/tally.h"

namespace linkmix {

// A further membership weighs as much as the top one, or little, or something between.
constexpr int kWeights = 3;
using ByWeight = std::array<double, kWeights>;
constexpr double kLeastWeight = 1.0 / 3;
inline ByWeight weights_from(double least) { return {1.0, std::sqrt(least), least}; }

// Log-likelihood ratios, against the vertex being no member of a community.
struct Evidence {
  Colour colour;
  Offset claim;  // or -1
  ByWeight weights;
  ByWeight beside;  // for being a member beside its top community, at each of those weights
  double instead;   // for being one in place of it
  bool is_tied;     // whether the vertex has two neighbours both there and in its top community
};

// It must not outlive a count of the strays.
class Weigher {
 public:
  // Which communities to weigh, other than the vertex's top one.
  enum class Scope { kClaimed, kReached };

  Weigher(const Claims& claims, const Strays& strays);

  // The result lasts until the next call.
  const std::vector<Evidence>& weigh(Vertex vertex, Scope scope);

  // For the last vertex: the evidence for a community without its neighbours in place of its top.
  double unreached() const { return without_top_; }

 private:
  struct Tie {
    Claims::Edge edge;
    double stray;  // its rate as a stray
    double pull;   // and by the vertex's communities, before dividing by their weights
    double top_pull;
  };
  // A tie whose far end may be in a community, and what that adds to its rate per unit of weight.
  struct Reach {
    std::int32_t tie;
    double pull;
  };
  // How much of the vertex's ties its communities explain.
  struct Moments {
    double first = 0.0;
    double second = 0.0;
    double at_home = 0.0;  // the ties that would be strays to its top community, if it left

    void add(double sign, const Tie& tie, Colour top, double weights);
  };

  // One of the vertex's communities, as far as it is believed.
  struct Own {
    double belief = 0.0;
    double portion = 0.0;
    double pull = 0.0;  // the rate to a vertex that is wholly there, per unit of weight
  };

  void list_communities(Vertex vertex, Scope scope);
  void read_tie(const Claims::Edge& edge, Colour top);
  void read_ties(Vertex vertex);
  void weigh_community(Vertex vertex, std::size_t slot);

  const Claims& claims_;
  const Strays& strays_;
  Strays::Rates rates_;
  SparseRows communities_;           // one row, with the vertex's expected weight in each
  std::vector<std::int32_t> slots_;  // where each colour is in that row, or -1
  std::vector<Own> own_;
  std::vector<std::vector<Reach>> reaches_;
  std::vector<Tie> ties_;
  Tally own_strays_;
  Moments moments_;
  double weights_ = 0.0;
  double without_top_ = 0.0;
  bool is_tied_at_top_ = false;
  std::vector<Evidence> evidence_;
};

}  // namespace linkmix

#endif
