// Scores of a partition that are sums over its groups, so that a move or a merge changes two terms.
#ifndef LINKMIX_START_OBJECTIVES_H
#define LINKMIX_START_OBJECTIVES_H

#include <cmath>
#include <vector>

#include "graph/partition.h"
#include "model/likelihood.h"

namespace linkmix {

struct Group {
  double inside = 0.0;  // edge ends within the group, twice its edges
  double volume = 0.0;
  double members = 0.0;
  double tilt = 0.0;  // see Graph::tilt()

  // The pairs of edge ends that could be joined. With two sides only those that cross count, twice.
  double pairs() const { return std::max(volume * volume - tilt * tilt, inside * inside); }
};

// Two groups as one, given the weight of the edges between them.
inline Group joined(const Group& first, const Group& second, double link) {
  return {first.inside + second.inside + 2 * link, first.volume + second.volume,
          first.members + second.members, first.tilt + second.tilt};
}

inline Group without(const Group& whole, const Group& part, double link) {
  if (whole.members == part.members) return {};
  return {std::max(whole.inside - part.inside - 2 * link, 0.0),
          std::max(whole.volume - part.volume, 0.0), whole.members - part.members,
          whole.tilt - part.tilt};
}

inline Group group_of(const Graph& graph, Vertex vertex) {
  return {graph.loop(vertex), graph.degrees[vertex], static_cast<double>(graph.members_of(vertex)),
          graph.tilt(vertex)};
}

std::vector<Group> groups_of(const Graph& graph, const Partition& partition, Team& team);

// Rounding must not break ties: it differs between two scalings of the same weights.
inline bool clearly_exceeds(double gain, double other, double scale) {
  return gain > other + 1e-9 * scale;
}

// What a partition is worth as a start for one of the models.
class Objective {
 public:
  // The link model's likelihood if each edge between groups cost a fixed `cut_cost` nats.
  static Objective link(double cut_cost) {
    Objective objective;
    objective.cut_cost_ = cut_cost;
    return objective;
  }

  // The degree-corrected planted partition: a rate for each group, and `background` times the
  // configuration model's between groups.
  static Objective planted(double background, double volume) {
    Objective objective;
    objective.background_ = background / volume;
    return objective;
  }

  double score(const Group& group) const {
    if (group.members == 0.0) return 0.0;
    if (cut_cost_ > 0.0) return (cut_cost_ * group.inside - x_log_x(group.volume)) / 2;
    const double by_chance = background_ * group.pairs();
    if (group.inside <= by_chance || by_chance == 0.0) return 0.0;
    return (group.inside * (std::log(group.inside / by_chance) - 1) + by_chance) / 2;
  }

 private:
  double cut_cost_ = 0.0;
  double background_ = 0.0;
};

// The share of edges that lie between groups, over the share expected by chance. Never 0.
double background_of(const std::vector<Group>& groups, double volume);

inline Objective planted_for(const std::vector<Group>& groups, double volume) {
  return Objective::planted(background_of(groups, volume), volume);
}

double modularity_of(const std::vector<Group>& groups, double volume);

// The same with all pairs counted, even if the graph has sides.
double one_mode_modularity(const Graph& graph, const Partition& partition, Team& team);

// The entropy of the groups' shares of the edge ends.
double entropy_of(const std::vector<Group>& groups, double volume);

// The planted partition's log-likelihood, less that of one group.
double planted_gain(const std::vector<Group>& groups, double volume);

// The nats that describe a graph by a planted partition, up to a constant of the graph.
double planted_description(const std::vector<Group>& groups, double volume);

}  // namespace linkmix

#endif
