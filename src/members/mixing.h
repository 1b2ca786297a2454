// Where the members of each community have their edges: what a vertex is compared with. The models
// vignette has the equations.
#ifndef LINKMIX_MEMBERS_MIXING_H
#define LINKMIX_MEMBERS_MIXING_H

#include <cmath>
#include <vector>

#include "members/cover.h"
#include "model/description.h"

namespace linkmix {

// What a vertex has in one community, and the shares of its edges to expect there.
struct Claim {
  Ties ties;
  double edges;      // the vertex's, in all
  double as_stray;   // if it is no member
  double as_member;  // if it belongs there alone
  double log_miss;   // the negative binomial's two chances, which depend on the edges alone
  double log_hit;

  double count() const { return ties.share * edges; }
  // The share to expect if this part of the vertex belongs there.
  double share_if(double part) const {
    return as_stray + std::max(as_member - as_stray, 0.0) * part;
  }
};

// It describes the cover as it was when measured, and reads it again later.
class Mixing {
 public:
  // Fellows set the share of strays to expect in another community. Those who are members there
  // count by `members_weight`, from 0 to 1.
  Mixing(const Cover& cover, double members_weight, Team& team);

  // The vertex's ties in the colour of one of its entries.
  Ties ties_at(Offset entry) const {
    return {cover_.rows().colours[entry], entry, own_[entry].share, own_[entry].neighbours};
  }

  // Turns a vertex's ties into claims: its top community's first, and then the others from the one
  // that strays explain least.
  void list_claims(Vertex vertex, const std::vector<Ties>& ties, std::vector<Claim>& claims) const;

  // A claim on a mean community in which the vertex has no edge.
  Claim absent_claim(Vertex vertex) const;

  // The log-probability of a claim's count, up to a constant, if its mean is that share and it
  // varies as much as counts do among fellows.
  double log_varied(const Claim& claim, double share) const;
  // The same for a Poisson count.
  static double log_poisson(const Claim& claim, double share) {
    return claim.count() * std::log(claim.edges * share) - claim.edges * share;
  }

  // The nats that it takes to say that a vertex with so many memberships has one more.
  double step_cost(Colour memberships) const { return counts_.step_cost(memberships); }

 private:
  struct Own {
    float share;
    float neighbours;
  };

  // Sums over the vertices whose top community is one colour, in effective edges.
  struct Fellows {
    struct Towards {
      Colour colour;
      double strays;     // the fellows' edges there, as far as they are compared
      double belonging;  // all their edges, as far as they are not
    };
    std::vector<Towards> towards;  // by colour
    double edges = 0.0;
    double strays = 0.0;
    double reach = 0.0;  // the edges that would stray if all fell at random
  };

  struct Scratch;
  double compared_part(Offset entry) const {
    return cover_.is_member(entry) ? members_weight_ : 1.0;
  }
  void count_fellows(Colour top, Scratch& scratch, const Team& team);
  double measure_concentration(Team& team) const;
  double stray_share(Vertex vertex, Colour top, const Ties& ties) const;

  const Cover& cover_;
  double members_weight_;
  CountPrior counts_;
  Buffer<Own> own_;  // for each entry of the rows
  std::vector<Fellows> fellows_;
  std::vector<double> insides_;  // the share of the members' edges that do not stray
  double stray_rate_ = 1.0;
  double concentration_ = 1.0;
};

}  // namespace linkmix

#endif
