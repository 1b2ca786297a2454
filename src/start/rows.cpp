#include "start/rows.h"

#include <algorithm>
#include <numeric>

#include "model/rates.h"

#include "model/build_rows.h"
#include "model/prefetch_rows.h"
#include "runtime/tally.h"

namespace linkmix {

ColourDegrees rows_from_partition(const Graph& graph, const Partition& partition) {
  ColourDegrees rows;
  rows.k = partition.count;
  rows.reserve(graph.size(), graph.size());
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (graph.degrees[vertex] > 0.0) rows.append(partition.labels[vertex], graph.degrees[vertex]);
    rows.end_row();
  }
  return rows;
}

ColourDegrees random_rows(const Graph& graph, Colour k, Random& random, const Team& team) {
  ColourDegrees rows;
  rows.k = k;
  rows.reserve(graph.size(), Offset{graph.size()} * k);
  std::vector<double> row(k);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    for (double& value : row) value = random.uniform();
    const double scale = graph.degrees[vertex] / std::accumulate(row.begin(), row.end(), 0.0);
    for (double& value : row) value *= scale;
    rows.append_row(row.data());
  }
  return rows;
}

ColourDegrees complete_rows(const Graph& graph, const ColourDegrees& rows, const Team& team) {
  const Colour fallback = rows.colours.empty() ? 0 : rows.colours.front();
  ColourDegrees completed;
  completed.k = rows.k;
  completed.reserve(graph.size(), rows.entries() + graph.size() / 8);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    const double degree = graph.degrees[vertex];
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      if (degree > 0.0 && rows.values[entry] > kNegligibleShare * degree) {
        completed.append(rows.colours[entry], rows.values[entry]);
      }
    }
    if (degree > 0.0 && static_cast<Offset>(completed.colours.size()) == completed.entries()) {
      Colour colour = -1;
      graph.for_each_neighbour(vertex, [&](Vertex neighbour, double /*weight*/) {
        if (colour < 0) colour = rows.top_colour(neighbour);
      });
      completed.append(colour < 0 ? fallback : colour, degree);
    }
    completed.end_row();
  }
  return completed;
}

ColourDegrees cover_edges(const Graph& graph, const ColourDegrees& rows, Team& team) {
  const Partition tops = top_colours(rows);
  const auto share_colour = [&](Vertex vertex, Vertex other) {
    if (tops.labels[vertex] == tops.labels[other] || rows.find(vertex, tops.labels[other]) >= 0 ||
        rows.find(other, tops.labels[vertex]) >= 0) {
      return true;
    }
    bool shared = false;
    for_each_shared(rows, vertex, rows, other, [&](Offset, Offset) { shared = true; });
    return shared;
  };
  PerWorker<Tally> tallies(team);
  return {build_rows(graph, rows.k, team, [&](Vertex vertex, SparseRows& covered, int worker) {
    prefetch_neighbours(graph, vertex, tops.labels.data());
    prefetch_rows(graph, rows, vertex, rows.colours.data());
    Tally& added = tallies.get(worker, rows.k);
    graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
      if (!share_colour(vertex, other)) added.add(tops.labels[other], weight / 2);
    });
    const auto first = static_cast<Offset>(covered.colours.size());
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry)
      covered.append(rows.colours[entry], rows.values[entry]);
    // The vertex lacks these colours, or it would share them.
    for (const Colour colour : added) {
      const Offset at =
          std::lower_bound(covered.colours.begin() + first, covered.colours.end(), colour) -
          covered.colours.begin();
      covered.colours.insert(covered.colours.begin() + at, colour);
      covered.values.insert(covered.values.begin() + at, added[colour]);
    }
    added.clear();
  })};
}

Partition top_colours(const SparseRows& rows) {
  Partition partition{Buffer<Colour>(rows.size()), rows.k};
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    partition.labels[vertex] = std::max(rows.top_colour(vertex), 0);
  }
  return partition;
}

SparseRows reorder_rows(const SparseRows& rows, const Buffer<Vertex>& order, Team& team) {
  SparseRows result;
  result.k = rows.k;
  result.offsets.resize(rows.offsets.size());
  for (Vertex at = 0; at < rows.size(); ++at) {
    result.offsets[at + 1] = result.offsets[at] + rows.end(order[at]) - rows.begin(order[at]);
  }
  result.colours = reorder_entries(rows.colours, rows, result, order, team);
  result.values = reorder_entries(rows.values, rows, result, order, team);
  return result;
}

}  // namespace linkmix
