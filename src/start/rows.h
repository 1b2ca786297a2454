// Starting values of k_iz.
#ifndef LINKMIX_START_ROWS_H
#define LINKMIX_START_ROWS_H

#include "graph/partition.h"
#include "model/solution.h"
#include "runtime/random.h"

namespace linkmix {

// Each vertex's whole degree in the colour of its group.
ColourDegrees rows_from_partition(const Graph& graph, const Partition& partition);

// Each vertex's degree shared at random among all k colours.
ColourDegrees random_rows(const Graph& graph, Colour k, Random& random, const Team& team);

// Clears the rows of vertices without edges, and gives a vertex with edges but no colour that of
// a neighbour, or else any that is in use.
ColourDegrees complete_rows(const Graph& graph, const ColourDegrees& rows, const Team& team);

// Where the ends of an edge share no colour, gives each half the edge's weight of the other's top
// colour. Without that the link model's likelihood is minus infinity. Rows must be complete.
ColourDegrees cover_edges(const Graph& graph, const ColourDegrees& rows, Team& team);

// Each vertex's top colour; 0 for an empty row.
Partition top_colours(const SparseRows& rows);

// Row order[i] as row i.
SparseRows reorder_rows(const SparseRows& rows, const Buffer<Vertex>& order, Team& team);

// Reorders something that has a value for each entry of `rows`, as they became `reordered`.
template <typename Value>
Buffer<Value> reorder_entries(const Buffer<Value>& values, const SparseRows& rows,
                              const SparseRows& reordered, const Buffer<Vertex>& order,
                              Team& team) {
  Buffer<Value> result(values.size());
  team.for_ranges(rows.size(), kVertexGrain, [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex at = begin; at < end; ++at) {
      Offset source = rows.begin(order[at]);
      for (Offset entry = reordered.begin(at); entry < reordered.end(at); ++entry) {
        result[entry] = values[source++];
      }
    }
  });
  return result;
}

}  // namespace linkmix

#endif
