#ifndef LINKMIX_MODEL_BUILD_ROWS_H
#define LINKMIX_MODEL_BUILD_ROWS_H

#include <numeric>

#include "graph/graph.h"
#include "model/sparse_rows.h"

namespace linkmix {

// A row for each vertex, made in parallel: fill(vertex, rows, worker) appends the entries of one.
template <typename Fill>
SparseRows build_rows(const Graph& graph, Colour k, Team& team, const Fill& fill) {
  const Offset grain = 4 * vertex_grain(graph);
  std::vector<SparseRows> parts(graph.size() / grain + 1);
  SparseRows rows;
  rows.k = k;
  rows.offsets.resize(graph.size() + std::size_t{1});
  team.for_ranges(graph.size(), grain, [&](Vertex begin, Vertex end, int worker) {
    SparseRows part;
    part.reserve(0, 2 * grain);
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      fill(vertex, part, worker);
      rows.offsets[vertex + 1] = static_cast<Offset>(part.colours.size());
    }
    parts[begin / grain] = std::move(part);
  });
  std::vector<Offset> firsts{0};
  for (const SparseRows& part : parts)
    firsts.push_back(firsts.back() + static_cast<Offset>(part.colours.size()));
  rows.colours.resize(firsts.back());
  rows.values.resize(firsts.back());
  team.for_ranges(graph.size(), grain, [&](Vertex begin, Vertex end, int /*worker*/) {
    const SparseRows part = std::move(parts[begin / grain]);
    const Offset first = firsts[begin / grain];
    std::copy(part.colours.begin(), part.colours.end(), rows.colours.begin() + first);
    std::copy(part.values.begin(), part.values.end(), rows.values.begin() + first);
    for (Vertex vertex = begin; vertex < end; ++vertex) rows.offsets[vertex + 1] += first;
  });
  return rows;
}

}  // namespace linkmix

#endif
