// Measures of agreement between two covers of the same vertices. A cover's rows list each vertex's
// communities, none of which is empty. The cost follows the overlaps, not k times k.
#ifndef LINKMIX_COMPARE_COVERS_H
#define LINKMIX_COMPARE_COVERS_H

#include <vector>

#include "model/solution.h"
#include "runtime/team.h"

namespace linkmix {

// How one community fares in the other cover.
struct Match {
  double entropy = 0.0;
  double conditional_entropy = 0.0;  // given the other cover's most telling community
  double f1 = 0.0;                   // with the most similar community
  Colour most_similar = -1;
};

std::vector<Match> match_communities(const SparseRows& cover, const SparseRows& other, Team& team);

// Collins and Dent's index: the agreement, beyond chance, on how many communities each pair shares.
double omega_index(const SparseRows& first, const SparseRows& second, Team& team);

}  // namespace linkmix

#endif
