// Settling discs in the plane, for layouts: of vertices, and of whole communities.
#ifndef LINKMIX_DRAW_DISCS_H
#define LINKMIX_DRAW_DISCS_H

#include <complex>
#include <vector>

#include "runtime/team.h"

namespace linkmix {

using Spot = std::complex<double>;

struct Disc {
  Spot centre;
  Spot anchor;
  double radius = 0.0;
};

// Draws two discs together until they touch, by `strength` times their gap in a round.
struct Spring {
  Vertex first = 0;
  Vertex second = 0;
  double strength = 0.0;
};

// Lets the springs and the anchors pull, ever less, and ends with the discs apart. `pull` is the
// share of the way to its anchor that a disc first goes in a round, along each axis.
void settle_discs(std::vector<Disc>& discs, const std::vector<Spring>& springs, Spot pull,
                  const Team& team);

}  // namespace linkmix

#endif
