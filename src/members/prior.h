// How many further memberships a vertex is expected to have, and how much they weigh.
#ifndef LINKMIX_MEMBERS_PRIOR_H
#define LINKMIX_MEMBERS_PRIOR_H

#include "members/evidence.h"

namespace linkmix {

// The odds of a further membership at each weight, but for the two factors of the prior.
struct Odds {
  Offset claim;
  int degree_class;
  float least_weight;
  ByWeight beside;
};

inline double sum_of(const ByWeight& chances) {
  return std::accumulate(chances.begin(), chances.end(), 0.0);
}

// The prior is fitted to the probabilities, and never to verdicts, which would feed on themselves.
// The claims must outlive it.
class MemberPrior {
 public:
  explicit MemberPrior(const Claims& claims);

  // Each doubling of the degree has a prior of its own.
  int class_of(Vertex vertex) const;

  // The probability of the membership at each weight.
  ByWeight posterior(const Odds& odds) const;

  // One EM step, from the odds of all further claims and the strays' background.
  void update(const std::vector<Odds>& all, double background);

 private:
  static constexpr int kDegreeClasses = 32;

  struct DegreeClass {
    double vertices = 0.0;
    double edges = 0.0;
    double further = 0.0;  // the mean number of further memberships
  };

  const Claims& claims_;
  std::array<DegreeClass, kDegreeClasses> classes_{};
  ByWeight weights_{};  // the share of further memberships at each weight
};

}  // namespace linkmix

#endif
