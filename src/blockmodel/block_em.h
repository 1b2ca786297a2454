#ifndef LINKMIX_BLOCKMODEL_BLOCK_EM_H
#define LINKMIX_BLOCKMODEL_BLOCK_EM_H

#include <vector>

#include "graph/graph.h"
#include "model/solution.h"

namespace linkmix {

// The block model's parameters in full: theta with each vertex's k values side by side.
struct BlockState {
  Colour k = 0;
  Buffer<double> theta;
  std::vector<double> omega;
};

// The edges between each two colours if every end took its vertex's colours in proportion. The
// k_iz are laid out as BlockState's theta.
std::vector<double> count_between_colours(const Graph& graph, Buffer<double> colour_degrees,
                                          Colour k, const Team& team);

// The EM of the paper's last appendix. If `accelerated`, steps are lengthened for as long as that
// raises the likelihood.
Solution block_em(const Graph& graph, BlockState state, bool accelerated, const Stopping& stopping,
                  Progress& progress, Team& team);

}  // namespace linkmix

#endif
