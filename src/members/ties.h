// One vertex's edges, and the communities that could explain each.
#ifndef LINKMIX_MEMBERS_TIES_H
#define LINKMIX_MEMBERS_TIES_H

#include "members/strays.h"

namespace linkmix {

// Reads one vertex at a time into flat lists, so that the loops over them have few branches. It
// must not outlive a count of the strays.
class Ties {
 public:
  // One of the vertex's communities, as far as it is believed.
  struct Own {
    Colour colour;
    Offset claim;  // or -1
    double belief = 0.0;
    double portion = 0.0;
    double weight = 0.0;  // expected, beside the top community's
    double pull = 0.0;    // the rate to a vertex that is wholly there, per unit of weight
  };
  struct Tie {
    Colour top;    // of the far end
    double count;  // in edges' worth of evidence
    double stray;  // its rate as a stray
    double pull;   // and by the vertex's communities, before dividing by their weights
    double top_pull;
    double unexplained;  // the probability that it is a stray
  };
  // A tie whose far end may be in one of those communities.
  struct Reach {
    std::int32_t tie;
    std::int32_t own;
    float belief;
    float portion;
  };
  // The communities beside the vertex's top one: those that it claims, or all that its edges reach.
  enum class Scope { kClaimed, kReached };

  Ties(const Claims& claims, const Strays& strays);

  // With `only_crossing`, edges within the top community are left out.
  void read(Vertex vertex, Scope scope, bool only_crossing);

  // What a reach adds to its tie's rate, per unit of the community's weight.
  double pull_of(const Reach& reach) const {
    return owns[reach.own].pull * reach.belief * reach.portion;
  }

  Strays::Rates rates;
  std::vector<Own> owns;  // the top community first
  Buffer<Tie> ties;
  Buffer<Reach> reaches;

 private:
  void list_communities(Vertex vertex, Scope scope);
  void list_ties(Vertex vertex, bool only_crossing);

  const Claims& claims_;
  const Strays& strays_;
  Buffer<Claims::Home> others_;      // the far end of each tie
  std::vector<std::int32_t> slots_;  // where each colour is among the owns, or -1
};

}  // namespace linkmix

#endif
