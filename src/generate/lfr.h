// The benchmark of Lancichinetti and Fortunato (Phys. Rev. E 80, 016118), from its description.
#ifndef LINKMIX_GENERATE_LFR_H
#define LINKMIX_GENERATE_LFR_H

#include "model/solution.h"
#include "runtime/team.h"

namespace linkmix {

struct LfrSettings {
  Vertex vertices = 0;
  double mean_degree = 0.0;
  Vertex max_degree = 0;
  double degree_exponent = 0.0;
  double mixing = 0.0;
  Vertex min_size = 0;
  Vertex max_size = 0;
  double size_exponent = 0.0;
  Vertex overlapping = 0;  // vertices
  Colour memberships = 0;  // of each of those
};

struct LfrGraph {
  Buffer<Vertex> ends;  // of each edge, side by side
  SparseRows communities;
};

// Every loop is bounded: settings that cannot be met throw std::invalid_argument.
LfrGraph sample_lfr(const LfrSettings& settings, std::uint64_t seed, const Team& team);

}  // namespace linkmix

#endif
