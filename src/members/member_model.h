// Who belongs to which community: one model of members and strays, fitted by EM. The models
// vignette derives it.
//
// A round counts the Strays between each pair of communities, weighs each vertex's Ties, updates
// the MemberPrior, and revises the Claims. The prior is fitted to probabilities and never to
// verdicts, which would reinforce themselves. It has a mean number of further communities for each
// doubling of the degree, corrected for vertices too small to show one: a membership needs two
// neighbours in it and two in the top community. A further community weighs 1, 1 / sqrt(3) or 1 / 3
// beside the top one, or less for a hub. A vertex's own edges are left out of the stray rates that
// judge it. Weights count by their square roots, scaled to the number of equal edges that would say
// as much, and no edge for more than 1.5.
//
// A top community's confidence counts each edge by the confidence of its far end, and is divided
// among components that share the colour. A fit stores only the verdicts, so one that was saved
// earlier keeps its members and gets today's confidence.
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
