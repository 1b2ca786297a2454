#ifndef LINKMIX_FAST_CONFINEMENT_H
#define LINKMIX_FAST_CONFINEMENT_H

#include <algorithm>

#include "graph/partition.h"
#include "model/theta.h"

namespace linkmix {

// The colours that each vertex may have. Under the paper's update a zero stays zero, so the best
// fit within such limits is a fixed point of it.
class Confinement {
 public:
  // No limits.
  Confinement() = default;

  // Each vertex's own group and its neighbours'. A colour then cannot spread, as it would to even
  // out the sizes of the communities.
  Confinement(const Graph& graph, const Partition& partition, Team& team);

  bool has_limits() const { return links_.size() > 0; }
  const Colour* begin(Vertex vertex) const { return links_.colours.data() + links_.begin(vertex); }
  const Colour* end(Vertex vertex) const { return links_.colours.data() + links_.end(vertex); }

  bool allows(Vertex vertex, Colour colour) const {
    return !has_limits() || std::binary_search(begin(vertex), end(vertex), colour);
  }

  // A start near the optimum: each edge between groups has the likelier of their two colours.
  ColourDegrees first_rows(const Graph& graph, const Partition& partition, Team& team) const;

 private:
  // How far each vertex leans to each group: its weight there, over its share of its own group's.
  SparseRows links_;
};

}  // namespace linkmix

#endif
