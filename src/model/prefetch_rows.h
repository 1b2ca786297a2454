#ifndef LINKMIX_MODEL_PREFETCH_ROWS_H
#define LINKMIX_MODEL_PREFETCH_ROWS_H

#include "graph/graph.h"
#include "model/sparse_rows.h"
#include "runtime/thresholds.h"

namespace linkmix {

// For a pass over the vertices in order. Finds the rows of a later vertex's neighbours, and loads
// the colours and the `values` of those that an earlier call found.
template <typename Value>
void prefetch_rows(const Graph& graph, const SparseRows& rows, Vertex vertex, const Value* values) {
  if (graph.size() < cached_vertices() || graph.size() - vertex <= 1) return;
  prefetch_neighbours(graph, vertex, rows.offsets.data());
  for (Offset arc = graph.begin(vertex + 1); arc < graph.end(vertex + 1); ++arc) {
    const Offset first = rows.begin(graph.neighbours[arc]);
    prefetch(rows.colours.data() + first);
    prefetch(values + first);
  }
}

}  // namespace linkmix

#endif
