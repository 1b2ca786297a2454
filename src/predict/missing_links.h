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
// With sides, `from` is on the first. If there are `sources`, each pair has one of them as an end;
// those of a directed forecast must be sending halves.
std::vector<MissingLink> find_missing_links(const Forecast& forecast, Offset count,
                                            const Team& team,
                                            const std::vector<Vertex>& sources = {});

}  // namespace linkmix

#endif
