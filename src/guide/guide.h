// What is known of the vertices beside their edges. It decides each vertex's *home*: the community
// that its attributes are drawn from. The models vignette has the equations.
#ifndef LINKMIX_GUIDE_GUIDE_H
#define LINKMIX_GUIDE_GUIDE_H

#include <optional>

#include "graph/graph.h"
#include "guide/attributes.h"

namespace linkmix {

struct Guide {
  Attributes attributes;
  std::optional<double> weight;  // of the attributes, unless it is to be estimated
  Buffer<Colour> known;          // each vertex's home, or -1; empty if none is known
  Colour known_count = 0;        // the known homes are the first so many communities

  bool empty() const { return attributes.values() == 0 && known.empty(); }
  Colour known_home(Vertex vertex) const { return known.empty() ? -1 : known[vertex]; }
};

// What a nat of log-likelihood from each source counts for.
struct Trust {
  double edges = 1.0;
  double attributes = 1.0;
};

}  // namespace linkmix

#endif
