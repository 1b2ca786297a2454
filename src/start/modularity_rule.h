#ifndef LINKMIX_START_MODULARITY_RULE_H
#define LINKMIX_START_MODULARITY_RULE_H

#include "runtime/tally.h"
#include "start/objectives.h"

namespace linkmix {

struct Move {
  Colour target = 0;
  double link_gain = 0.0;  // weight to the target, less weight to the present group
};

// Which group a vertex should join to raise modularity, when each starts alone.
class ModularityRule {
 public:
  static constexpr int kMostPasses = 20;
  static constexpr double kSettledShare = 0.02;  // of the vertices, that a last pass may move

  ModularityRule(const Graph& graph, double resolution)
      : graph_(graph), scale_(resolution / graph.volume), volumes_(graph.degrees) {}

  Colour best_group(Vertex vertex, Colour home, const Tally& links) const {
    const double degree = graph_.degrees[vertex];
    const double price = scale_ * degree;
    Colour best = home;
    double best_gain = links[home] - price * (volumes_[home] - degree);
    for (const Colour group : links) {
      const double gain = links[group] - price * volumes_[group];
      const bool better = clearly_exceeds(gain, best_gain, degree);
      best = better ? group : best;
      best_gain = better ? gain : best_gain;
    }
    return best;
  }

  static constexpr bool kManyGroups = true;
  void prefetch_group(Colour group) const { prefetch(&volumes_[group]); }

  // Earlier moves of the batch may have emptied the target, or filled it past the point of gain.
  bool apply(Vertex vertex, const Move& move, const Partition& partition) {
    const Colour home = partition.labels[vertex];
    const double degree = graph_.degrees[vertex];
    const double crowding = volumes_[move.target] - volumes_[home] + degree;
    if (!clearly_exceeds(volumes_[move.target], 0.0, degree) ||
        !clearly_exceeds(move.link_gain, scale_ * degree * crowding, degree)) {
      return false;
    }
    volumes_[home] -= degree;
    volumes_[move.target] += degree;
    return true;
  }

 private:
  const Graph& graph_;
  double scale_;
  Buffer<double> volumes_;
};

}  // namespace linkmix

#endif
