// Who belongs to which community: one model of members and strays, fitted by EM. The models
// vignette derives it.
#ifndef LINKMIX_MEMBERS_MEMBER_MODEL_H
#define LINKMIX_MEMBERS_MEMBER_MODEL_H

#include "members/claims.h"

namespace linkmix {

// For each entry of the rows, whether it is the vertex's top colour or more likely than not a
// further membership. `components` are the graph's.
Flags find_members(const FittedEnds& fit, const Partition& components, Team& team);

// For each entry of the rows, the probability that the vertex belongs to that community.
Buffer<double> confidence_of(const FittedEnds& fit, const Partition& components, Team& team);

}  // namespace linkmix

#endif
