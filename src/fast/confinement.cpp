#include "fast/confinement.h"

#include "model/prefetch_rows.h"
#include "model/solution.h"
#include "partition/groups.h"
#include "runtime/tally.h"

namespace linkmix {

Confinement::Confinement(const Graph& graph, const Partition& partition, Team& team) {
  PerWorker<Tally> tallies(team);
  const auto for_each_tally = [&](auto&& use) {
    team.for_ranges(graph.size(), kVertexGrain, [&](Vertex begin, Vertex end, int worker) {
      Tally& links = tallies.get(worker, partition.count);
      for (Vertex vertex = begin; vertex < end; ++vertex) {
        links.add(partition.labels[vertex], kLeastShare * graph.degrees[vertex]);
        graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
          links.add(partition.labels[other], weight);
        });
        use(vertex, links);
        links.clear();
      }
    });
  };
  links_.k = partition.count;
  links_.offsets.resize(graph.size() + std::size_t{1});
  for_each_tally(
      [&](Vertex vertex, const Tally& links) { links_.offsets[vertex + 1] = links.size(); });
  std::partial_sum(links_.offsets.begin(), links_.offsets.end(), links_.offsets.begin());
  links_.colours.resize(links_.entries());
  links_.values.resize(links_.entries());
  for_each_tally([&](Vertex vertex, const Tally& links) {
    Colour* first = links_.colours.data() + links_.begin(vertex);
    std::sort(first, std::copy(links.begin(), links.end(), first));
    for (Offset entry = links_.begin(vertex); entry < links_.end(vertex); ++entry) {
      links_.values[entry] = links[links_.colours[entry]];
    }
  });
}

ColourDegrees Confinement::first_rows(const Graph& graph, const Partition& partition,
                                      Team& team) const {
  std::vector<double> totals(partition.count, 0.0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    totals[partition.labels[vertex]] += graph.degrees[vertex];
  }
  const auto inside = [&](Offset home, Vertex vertex, double weight) {
    return totals[partition.labels[vertex]] == graph.degrees[vertex] ? weight : links_.values[home];
  };
  Buffer<double> ends(links_.entries(), 0.0);
  team.for_ranges(graph.size(), kVertexGrain, [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      prefetch_rows(graph, links_, vertex, links_.values.data());
      const Colour own = partition.labels[vertex];
      const Offset home = entry_of(vertex, own);
      graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
        const Colour theirs = partition.labels[other];
        Offset entry = home;
        if (theirs != own) {
          const Offset away = entry_of(vertex, theirs);
          // A group of one vertex counts this edge as inside it, or its colour would get none.
          const double ours =
              inside(home, vertex, weight) * links_.values[entry_of(other, own)] / totals[own];
          const double rival =
              inside(entry_of(other, theirs), other, weight) * links_.values[away] / totals[theirs];
          // Both ends must come to the same verdict, also in a tie.
          if (own < theirs ? clearly_exceeds(rival, ours, ours)
                           : !clearly_exceeds(ours, rival, rival)) {
            entry = away;
          }
        }
        ends[entry] += weight;
      });
    }
  });
  ColourDegrees rows;
  rows.k = links_.k;
  rows.reserve(graph.size(), ends.size() - std::count(ends.begin(), ends.end(), 0.0));
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    for (Offset entry = links_.begin(vertex); entry < links_.end(vertex); ++entry) {
      if (ends[entry] > 0.0) rows.append(links_.colours[entry], ends[entry]);
    }
    rows.end_row();
  }
  return rows;
}

}  // namespace linkmix
