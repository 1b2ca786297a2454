// Stray edges: those that no community of both ends explains.
#ifndef LINKMIX_MEMBERS_STRAYS_H
#define LINKMIX_MEMBERS_STRAYS_H

#include <vector>

#include "members/claims.h"
#include "runtime/tally.h"
#include "runtime/tuning.h"

namespace linkmix {

// Strays fall at a rate for each pair of top communities, in units of the configuration model's.
// The claims must outlive the rates.
class Strays {
 public:
  // The rates from one community. Changing that community takes time, so vertices are best visited
  // by their top ones.
  class Rates {
   public:
    explicit Rates(const Strays& strays) : strays_(strays), seen_(strays.fellows_.size(), 0.0) {}

    void look_from(Colour top);

    double to(Colour other) const { return shrunk(other, edges_, seen_[other], usual_); }

    // Sets aside a vertex with so many `edges` and `strays` in all, which must not vouch for
    // itself. Both ends of its strays were counted in the background.
    void set_aside(double edges, double strays) {
      const double one = strays_.one_stray_;
      others_edges_ = std::max(edges_ - edges, 0.0);
      others_usual_ = tuning::kPriorStrays / std::max({strays_.background_ - 2 * strays * one, one,
                                                       tuning::kLeastStrayRate});
    }

    // The rate without that vertex, which has so many `strays` there.
    double without(Colour other, double strays) const {
      return shrunk(other, others_edges_, std::max(seen_[other] - strays, 0.0), others_usual_);
    }

   private:
    double shrunk(Colour other, double edges, double seen, double usual) const {
      return (seen + tuning::kPriorStrays) /
             (edges * strays_.claims_.fellows_volume(other) + usual);
    }

    const Strays& strays_;
    Colour top_ = -1;
    double edges_ = 0.0;
    double usual_ = 0.0;  // the prior's rate parameter
    double others_edges_ = 0.0;
    double others_usual_ = 0.0;
    std::vector<double> seen_;
  };

  explicit Strays(const Claims& claims);

  // Estimates the rates anew, from the claims as they are now believed. No Rates may be in use.
  void count(Team& team);

  // The rate of all pairs together, which also holds within a community.
  double background() const { return background_; }

  // The share of the fellows' edges that are no strays.
  double inside(Colour colour) const { return fellows_[colour].inside; }

 private:
  using Counts = std::vector<std::pair<Colour, double>>;  // by the far end's top community
  struct Fellows {
    Counts strays;
    double edges = 0.0;
    double inside = 1.0;
  };

  void estimate();

  const Claims& claims_;
  std::vector<Fellows> fellows_;
  Flags is_interior_;  // of each fellow: whether it has been found to have no edge that could stray
  double background_;
  double one_stray_ = 0.0;  // what one stray end adds to the background
};

}  // namespace linkmix

#endif
