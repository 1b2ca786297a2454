// How far a level of communities stands out. The models vignette derives the measures.
#ifndef LINKMIX_SEARCH_MEASURES_H
#define LINKMIX_SEARCH_MEASURES_H

#include "partition/code.h"
#include "runtime/tuning.h"

namespace linkmix {

struct Measures {
  Measures() = default;

  // From the graph of a partition's groups.
  explicit Measures(const Graph& graph) : k(graph.size()) {
    const std::vector<Group> groups = groups_of(graph);
    if (k == 1) return;
    const double edges = graph.volume / 2;
    gain = planted_gain(groups, graph.volume) / edges;
    saving = PartitionCode(graph, Sisters::kNo).saving(graph).nats / edges;
    entropy = entropy_of(groups, graph.volume);
    modularity = modularity_of(groups, graph.volume);
    sharpness = entropy > 0.0 ? gain / entropy : 0.0;
    prominence =
        std::max(modularity, 0.0) * std::max(saving, 0.0) / (tuning::kDetailOffset + entropy);
  }

  Colour k = 0;
  double gain = 0.0;    // I: the planted partition's log-likelihood above one group's, per edge
  double saving = 0.0;  // S: what its description saves, per edge
  double entropy = 0.0;
  double modularity = 0.0;
  double sharpness = 0.0;
  double prominence = 0.0;
};

// From 0 where a level has only joined unrelated groups of the finest, to 1 where it is real.
inline double realness(double sharpness, const Measures& finest) {
  if (finest.sharpness <= 0.0) return 1.0;
  return std::clamp((sharpness / finest.sharpness - tuning::kChanceSharpening) /
                        (tuning::kRealSharpening - tuning::kChanceSharpening),
                    0.0, 1.0);
}

}  // namespace linkmix

#endif
