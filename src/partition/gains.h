// What a vertex gains by a group. The mover and the merger know a partition's worth only by this
// interface, in which `link` is the weight of the edges between the vertex and the group's others:
//
//   staying(vertex, home, link)    its worth to its own group, beside being alone
//   joining(vertex, group, link)   the same for another group
//   merging(vertex, group, link)   in a graph of groups, the gain of a merge; only the merger asks
//   move(vertex, Move)             books a move
//   is_empty(group)                whether a group has lost its last vertex
//   prefetch(group)                starts loading what those will read
//   kIsLinear                      whether gains are linear in the link. Then they are cheap, and
//                                  nothing that move() books depends on the links.
#ifndef LINKMIX_PARTITION_GAINS_H
#define LINKMIX_PARTITION_GAINS_H

#include <limits>

#include "partition/objective.h"

namespace linkmix {

constexpr double kForbidden = -std::numeric_limits<double>::infinity();

struct Move {
  Colour home = 0;
  Colour target = 0;
  double home_link = 0.0;
  double target_link = 0.0;
};

// Modularity at a resolution, times the number of edges. Groups may become empty.
class ModularityGain {
 public:
  static constexpr bool kIsLinear = true;

  ModularityGain(const Graph& graph, const Partition& partition, double resolution)
      : degrees_(graph.degrees.data()),
        scale_(resolution / graph.volume),
        volumes_(partition.count, 0.0) {
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      volumes_[partition.labels[vertex]] += degrees_[vertex];
    }
  }

  double staying(Vertex vertex, Colour home, double link) const {
    return link - scale_ * degrees_[vertex] * (volumes_[home] - degrees_[vertex]);
  }
  double joining(Vertex vertex, Colour group, double link) const {
    return link - scale_ * degrees_[vertex] * volumes_[group];
  }
  void move(Vertex vertex, const Move& move) {
    volumes_[move.home] -= degrees_[vertex];
    volumes_[move.target] += degrees_[vertex];
  }
  void prefetch(Colour group) const { linkmix::prefetch(&volumes_[group]); }
  bool is_empty(Colour group) const { return volumes_[group] < 1e-12; }

 private:
  const double* degrees_;
  double scale_;
  Buffer<double> volumes_;
};

// Whether a group's last vertex may leave it.
enum class Emptying { kForbidden, kAllowed };

// The change of a score that is a sum over the groups, as an Objective or a PartitionCode gives it.
template <typename Score>
class ScoreGain {
 public:
  static constexpr bool kIsLinear = false;

  ScoreGain(const Graph& graph, std::vector<Group> groups, const Score& objective,
            Emptying emptying = Emptying::kForbidden)
      : graph_(graph), objective_(objective), emptying_(emptying), groups_(std::move(groups)) {
    for (const Group& group : groups_) scores_.push_back(objective.score(group));
  }

  double staying(Vertex vertex, Colour home, double link) const {
    const Group rest = without(groups_[home], group_of(graph_, vertex), link);
    if (rest.members == 0.0 && emptying_ == Emptying::kForbidden) return -kForbidden;
    return scores_[home] - objective_.score(rest);
  }
  double joining(Vertex vertex, Colour group, double link) const {
    return objective_.score(joined(groups_[group], group_of(graph_, vertex), link)) -
           scores_[group];
  }
  void move(Vertex vertex, const Move& move) {
    const Group mover = group_of(graph_, vertex);
    set(move.home, without(groups_[move.home], mover, move.home_link));
    set(move.target, joined(groups_[move.target], mover, move.target_link));
  }
  void prefetch(Colour group) const { linkmix::prefetch(&groups_[group]); }
  bool is_empty(Colour group) const { return groups_[group].members == 0.0; }

  double merging(Vertex vertex, Colour group, double link) const {
    const double gain = joining(vertex, group, link) - scores_[vertex];
    // Only a merge that gains is worth the logarithms.
    return gain > 0.0 ? gain - objective_.pair_score(groups_[vertex], groups_[group], link) : gain;
  }

  const std::vector<Group>& groups() const { return groups_; }

 private:
  void set(Colour label, const Group& group) {
    groups_[label] = group;
    scores_[label] = objective_.score(group);
  }

  const Graph& graph_;
  Score objective_;
  Emptying emptying_;
  std::vector<Group> groups_;
  std::vector<double> scores_;
};

}  // namespace linkmix

#endif
