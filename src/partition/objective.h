// Scores of a partition that are sums over its groups, so that a move or a merge changes two terms.
#ifndef LINKMIX_PARTITION_OBJECTIVE_H
#define LINKMIX_PARTITION_OBJECTIVE_H

#include <cmath>

#include "model/likelihood.h"
#include "partition/groups.h"

namespace linkmix {

// What a count of edges gains from a Poisson mean of its own, if it is above the usual one.
inline double excess_gain(double edges, double usual) {
  return edges > usual && usual > 0.0 ? edges * (std::log(edges / usual) - 1) + usual : 0.0;
}

class Objective {
 public:
  // The link model's likelihood if each edge between groups cost a fixed `cut_cost` nats.
  static Objective link(double cut_cost) { return {cut_cost, 0.0}; }

  // The likelihood of the degree-corrected planted partition: a rate for each group, and between
  // groups the share of the configuration model's rate that these groups have.
  static Objective planted(const std::vector<Group>& groups, double volume) {
    return {0.0, background_of(groups, volume) / volume};
  }

  double score(const Group& group) const {
    if (cut_cost_ > 0.0) return (cut_cost_ * group.inside - x_log_x(group.volume)) / 2;
    return excess_gain(group.inside / 2, background_ * group.pairs() / 2);
  }

  double score(const std::vector<Group>& groups) const {
    double total = 0.0;
    for (const Group& group : groups) total += score(group);
    return total;
  }

  // Nothing depends on which pair of groups an edge joins; see PartitionCode.
  static double pair_score(const Group& /*first*/, const Group& /*second*/, double /*link*/) {
    return 0.0;
  }

 private:
  Objective(double cut_cost, double background) : cut_cost_(cut_cost), background_(background) {}

  double cut_cost_;
  double background_;
};

// The planted partition's log-likelihood, less that of one group.
inline double planted_gain(const std::vector<Group>& groups, double volume) {
  const double background = background_of(groups, volume);
  return volume / 2 * (1 - background + std::log(background)) +
         Objective::planted(groups, volume).score(groups);
}

}  // namespace linkmix

#endif
