#include "members/pieces.h"

#include "graph/disjoint_sets.h"
#include "model/prefetch_rows.h"

namespace linkmix {

Buffer<Offset> pieces_of(const Graph& graph, const SparseRows& rows, const Flags& flags,
                         Team& team) {
  DisjointSets<Offset> sets(rows.entries());
  PerWorker<std::vector<Offset>> tables(team);
  team.for_ranges(graph.size(), kVertexGrain, [&](Vertex begin, Vertex end, int worker) {
    std::vector<Offset>& entry_of = tables.get(worker, rows.k, -1);
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      team.check();
      prefetch_rows(graph, rows, vertex, flags.data());
      const Offset first = rows.begin(vertex);
      const Offset last = rows.end(vertex);
      for (Offset entry = first; entry < last; ++entry) {
        if (flags[entry] != 0) entry_of[rows.colours[entry]] = entry;
      }
      for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
        // Each edge once, from the end that has the other's shorter row to read.
        const Vertex other = graph.neighbours[arc];
        const Offset stop = rows.end(other);
        if (std::pair(stop - rows.begin(other), other) > std::pair(last - first, vertex)) continue;
        for (Offset theirs = rows.begin(other); theirs < stop; ++theirs) {
          const Offset ours = entry_of[rows.colours[theirs]];
          if (ours >= 0 && flags[theirs] != 0) sets.join(ours, theirs);
        }
      }
      for (Offset entry = first; entry < last; ++entry) entry_of[rows.colours[entry]] = -1;
    }
  });
  return sets.roots();
}

}  // namespace linkmix
