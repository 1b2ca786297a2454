#include "fast/confinement.h"

#include "model/build_rows.h"
#include "model/prefetch_rows.h"
#include "model/solution.h"
#include "partition/groups.h"
#include "runtime/tally.h"

namespace linkmix {

Confinement::Confinement(const Graph& graph, const Partition& partition, Team& team) {
  const std::vector<double> totals = volumes_of(graph, partition);
  PerWorker<Tally> tallies(team);
  links_ =
      build_rows(graph, partition.count, team, [&](Vertex vertex, SparseRows& rows, int worker) {
        Tally& links = tallies.get(worker, partition.count);
        prefetch_neighbours(graph, vertex, partition.labels.data());
        const Colour own = partition.labels[vertex];
        links.add(own, kLeastShare * graph.degrees[vertex]);
        graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
          links.add(partition.labels[other], weight);
        });
        const auto first = static_cast<Offset>(rows.colours.size());
        for (const Colour colour : links) rows.colours.push_back(colour);
        if (links.size() > 1) std::sort(rows.colours.begin() + first, rows.colours.end());
        // A group of one vertex counts an edge as inside it, or its colour would get none.
        const double inside =
            totals[own] == graph.degrees[vertex]
                ? graph.degrees[vertex] /
                      static_cast<double>(graph.end(vertex) - graph.begin(vertex) + 1)
                : links[own];
        for (Offset at = 0; at < links.size(); ++at)
          rows.values.push_back(links[rows.colours[first + at]] * totals[own] / inside);
        links.clear();
      });
}

ColourDegrees Confinement::first_rows(const Graph& graph, const Partition& partition,
                                      Team& team) const {
  const auto leaning = [&](Vertex vertex, Colour colour) {
    return links_.values[links_.find(vertex, colour)];
  };
  PerWorker<Tally> tallies(team);
  PerWorker<Buffer<Offset>> lists(team);
  return {build_rows(graph, links_.k, team, [&](Vertex vertex, SparseRows& rows, int worker) {
    const Colour own = partition.labels[vertex];
    prefetch_rows(graph, links_, vertex, links_.values.data());
    prefetch_neighbours(graph, vertex, partition.labels.data());
    if (end(vertex) - begin(vertex) == 1) return rows.append(own, graph.degrees[vertex]);
    Tally& ends = tallies.get(worker, links_.k);
    // The edges that cross are listed first, without a branch that could not be foreseen.
    Buffer<Offset>& crossing = lists.get(worker);
    crossing.resize(graph.end(vertex) - graph.begin(vertex) + 1);
    Offset count = 0;
    double inside = graph.loop(vertex);
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      const bool crosses = partition.labels[graph.neighbours[arc]] != own;
      crossing[count] = arc;
      count += static_cast<Offset>(crosses);
      inside += static_cast<double>(!crosses) * graph.weight(arc);
    }
    ends.add(own, inside);
    for (Offset at = 0; at < count; ++at) {
      const Vertex other = graph.neighbours[crossing[at]];
      const Colour theirs = partition.labels[other];
      const double ours = leaning(other, own);
      const double rival = leaning(vertex, theirs);
      // Both ends must come to the same verdict, also in a tie.
      const bool yields = clearly_exceeds(rival, ours, ours) |
                          ((own > theirs) & !clearly_exceeds(ours, rival, rival));
      ends.add(own + static_cast<Colour>(yields) * (theirs - own), graph.weight(crossing[at]));
    }
    std::for_each(begin(vertex), end(vertex), [&](Colour colour) {
      if (ends[colour] > 0.0) rows.append(colour, ends[colour]);
    });
    ends.clear();
  })};
}

}  // namespace linkmix
