#ifndef LINKMIX_FAST_CONFINEMENT_H
#define LINKMIX_FAST_CONFINEMENT_H

#include <algorithm>

#include "graph/partition.h"
#include "runtime/tally.h"

namespace linkmix {

// The colours that each vertex may have. Under the paper's update a zero stays zero, so the best
// fit within such limits is a fixed point of it.
class Confinement {
 public:
  // No limits.
  Confinement() = default;

  // Each vertex's own group and its neighbours'. A colour then cannot spread, as it would to even
  // out the sizes of the communities.
  Confinement(const Graph& graph, const Partition& partition, const Team& team) : offsets_(1, 0) {
    Tally groups(partition.count);
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      team.check();
      groups.add(partition.labels[vertex], 1.0);
      for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
        groups.add(partition.labels[graph.neighbours[arc]], 1.0);
      }
      colours_.insert(colours_.end(), groups.begin(), groups.end());
      std::sort(colours_.begin() + offsets_.back(), colours_.end());
      offsets_.push_back(static_cast<Offset>(colours_.size()));
      groups.clear();
    }
  }

  bool allows(Vertex vertex, Colour colour) const {
    return offsets_.empty() || std::binary_search(colours_.begin() + offsets_[vertex],
                                                  colours_.begin() + offsets_[vertex + 1], colour);
  }

 private:
  Buffer<Offset> offsets_;
  Buffer<Colour> colours_;
};

}  // namespace linkmix

#endif
