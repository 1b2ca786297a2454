#include "partition/code.h"

#include "model/description.h"
#include "model/sides.h"

namespace linkmix {

BlockLength planted_length(const std::vector<Group>& groups, double volume) {
  double length = volume / 2 - planted_gain(groups, volume);
  std::vector<double> sizes;
  for (const Group& group : groups) {
    if (group.members == 0.0) continue;
    length += rate_cost(group.volume / 2);
    sizes.push_back(group.members);
  }
  return {length + labelling_cost(sizes)};
}

PartitionCode::PartitionCode(const Graph& graph, Sisters sisters)
    : sisters_(sisters), has_sides_(graph.has_sides()) {
  const std::vector<Group> groups = groups_of(graph);
  for (const Group& group : groups) {
    whole_ = joined(whole_, group, 0.0);
    count_ += static_cast<double>(group.members > 0.0);
  }
  whole_.inside = whole_.volume;
  background_ = background_of(groups, graph.volume) / graph.volume;
  const double degree = whole_.volume / whole_.members;
  if (whole_.square > 0.0) edge_saving_ = any_over_one(background_ * degree * degree);
  // How labelling_cost() grows with the number of groups.
  group_cost_ = std::log(whole_.members / count_ / count_);
  pair_cost_ = std::log(count_);
}

Saving PartitionCode::saving(const Graph& graph) const {
  if (count_ == 1) return {};
  const std::vector<Group> groups = groups_of(graph);
  Saving saving =
      planted_length(groups, graph.volume).saving_on(planted_length({whole_}, graph.volume));
  for (const Group& group : groups) saving.nats += simple_graph_saving(group);
  saving.nats -= simple_graph_saving(whole_);
  if (sisters_ == Sisters::kYes) saving.nats += sisters_saving(graph);
  return saving;
}

// Without the sisters' edges the background is lower, and then more pairs stand out from it.
double PartitionCode::sisters_saving(const Graph& graph) const {
  const std::vector<Group> groups = groups_of(graph);
  double between = 0.0;
  for (const Group& group : groups) between += (group.volume - group.inside) / 2;
  const double first = background_ * graph.volume;
  PartitionCode code = *this;
  double best = 0.0;
  while (true) {
    double edges = between;
    double by_chance = between / first;
    double saving = -between * std::log(first);
    for (Vertex at = 0; at < graph.size(); ++at) {
      graph.for_each_neighbour(at, [&](Vertex other, double link) {
        if (other >= at || code.pair_score(groups[at], groups[other], link) == 0.0) return;
        const double usual = pairs_between(groups[at], groups[other]) / graph.volume;
        saving += link * std::log(link / usual) - rate_cost(link) - pair_cost_;
        edges -= link;
        by_chance -= usual;
      });
    }
    const double background = std::max(edges, 1.0) / std::max(by_chance, 1.0);
    saving += edges * std::log(background);
    if (saving < best + 1 || background > first) return best;
    best = saving;
    code.background_ = background / graph.volume;
  }
}

double PartitionCode::any_over_one(double rate) const {
  return log_of_any_over_one(has_sides_ ? kCrossingRate * rate : rate);
}

// A simple graph has no loops, and "one edge" may have the probability of "at least one". The
// second is reckoned as if the group's degrees were even.
double PartitionCode::simple_graph_saving(const Group& group) const {
  if (group.square <= 0.0 || group.inside == 0.0) return 0.0;
  const double rate = group.inside / group.members / group.members;
  const double loops = has_sides_ ? 0.0 : group.inside / group.pairs() * group.square / 2;
  return loops + group.inside / 2 * (any_over_one(rate) - edge_saving_);
}

double PartitionCode::score(const Group& group) const {
  // With very many groups one more makes the labels cheaper, but a vertex alone is no group.
  const double cost = group.inside > 0.0 ? group_cost_ : std::max(group_cost_, 0.0);
  return excess_gain(group.inside / 2, background_ * group.pairs() / 2) +
         simple_graph_saving(group) + log_factorial(group.members) - rate_cost(group.volume / 2) -
         cost;
}

double PartitionCode::pair_score(const Group& first, const Group& second, double link) const {
  if (sisters_ == Sisters::kNo || first.inside == 0.0 || second.inside == 0.0) return 0.0;
  const double usual = background_ * pairs_between(first, second);
  return std::max(excess_gain(link, usual) - rate_cost(link) - pair_cost_, 0.0);
}

}  // namespace linkmix
