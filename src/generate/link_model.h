#ifndef LINKMIX_GENERATE_LINK_MODEL_H
#define LINKMIX_GENERATE_LINK_MODEL_H

#include <vector>

#include "model/solution.h"
#include "runtime/team.h"

namespace linkmix {

// A number of edges whose two ends have given colours.
struct EdgeBatch {
  Colour first;
  Colour second;
  Offset edges;
};

// Draws each end in proportion to theta in its colour. Writes the ends of each edge side by side,
// counting from 1, to `ends`.
void draw_edges(const Theta& theta, const std::vector<EdgeBatch>& batches, std::uint64_t seed,
                double* ends, Team& team);

}  // namespace linkmix

#endif
