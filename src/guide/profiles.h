#ifndef LINKMIX_GUIDE_PROFILES_H
#define LINKMIX_GUIDE_PROFILES_H

#include "graph/partition.h"
#include "guide/attributes.h"

namespace linkmix {

// A community's *profile* counts the values of its residents, on top of prior counts that are
// shared as in the whole graph. Those keep a column in which the communities hardly differ from
// adding noise.
class Profiles {
 public:
  // At first each column has one prior count for each of its values, which is also the fewest.
  explicit Profiles(const Attributes& attributes)
      : attributes_(attributes), priors_(attributes.sizes) {}

  // `asked` has a row of vertices for each community. Its values become the log-likelihoods of
  // their attributes under that community's profile, less that under the whole graph's. No vertex
  // is counted in the profile that it is judged by. Afterwards the prior counts are estimated
  // again.
  void score(const Partition& homes, SparseRows& asked, Team& team);

 private:
  const Attributes& attributes_;
  std::vector<double> priors_;  // in all, for each column
};

// The vertices of each community. Those labelled -1 come last, as one more group.
GroupMembers residents_of(Partition homes);

}  // namespace linkmix

#endif
