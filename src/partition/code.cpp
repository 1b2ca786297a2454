#include "partition/code.h"

#include <limits>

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

PartitionCode::PartitionCode(const Graph& graph, Sisters sisters) : has_sides_(graph.has_sides()) {
  const std::vector<Group> groups = groups_of(graph);
  Group whole;
  double count = 0.0;
  for (const Group& group : groups) {
    whole = joined(whole, group, 0.0);
    count += static_cast<double>(group.members > 0.0);
  }
  whole.inside = whole.volume;
  background_ = background_of(groups, graph.volume) / graph.volume;
  // How labelling_cost() grows with the number of groups.
  group_cost_ = std::log(whole.members / count / count);
  pair_cost_ = sisters == Sisters::kYes ? std::log(count) : std::numeric_limits<double>::infinity();
  if (count == 1) return;

  saving_ = planted_length(groups, graph.volume).saving_on(planted_length({whole}, graph.volume)).nats -
            simple_graph_saving(whole);
  if (whole.square > 0.0) {
    const double degree = whole.volume / whole.members;
    edge_saving_ = any_over_one(background_ * degree * degree);
    saving_ += edge_saving_ * graph.volume / 2;
  }
  for (Vertex at = 0; at < graph.size(); ++at) {
    saving_ += simple_graph_saving(groups[at]);
    for (Offset arc = graph.begin(at); sisters == Sisters::kYes && arc < graph.end(at); ++arc) {
      saving_ += pair_score(groups[at], groups[graph.neighbours[arc]], graph.weight(arc)) / 2;
    }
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
  if (std::isinf(pair_cost_) || first.inside == 0.0 || second.inside == 0.0) return 0.0;
  const double usual =
      background_ * (first.volume * second.volume - first.imbalance * second.imbalance);
  return std::max(excess_gain(link, usual) - rate_cost(link) - pair_cost_, 0.0);
}

}  // namespace linkmix
