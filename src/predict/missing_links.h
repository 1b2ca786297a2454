#ifndef LINKMIX_PREDICT_MISSING_LINKS_H
#define LINKMIX_PREDICT_MISSING_LINKS_H

#include <vector>

#include "graph/graph.h"
#include "predict/forecast.h"

namespace linkmix {

struct MissingLink {
  Vertex from = 0;
  Vertex to = 0;
  double expected = 0.0;
};

// The `count` pairs that are not joined and have the highest positive forecasts, highest first.
// With sides, `from` is on the first.
std::vector<MissingLink> find_missing_links(const Forecast& forecast, Offset count,
                                            const Team& team);

}  // namespace linkmix

#endif
