#ifndef LINKMIX_GUIDE_TRUST_H
#define LINKMIX_GUIDE_TRUST_H

#include "guide/beliefs.h"

namespace linkmix {

// The words of a text are not independent, nor are the edges of a vertex, so each source overstates
// its case. A true log-likelihood ratio has a variance of twice its mean; these factors
// make it so. A weight that the guide gives is kept.
Trust estimate_trust(const Graph& graph, const Guide& guide, Beliefs& beliefs, Team& team);

}  // namespace linkmix

#endif
