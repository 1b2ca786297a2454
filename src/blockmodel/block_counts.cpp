#include "blockmodel/block_counts.h"

#include <cmath>

namespace linkmix {

BlockCounts::BlockCounts(const Graph& graph, const Partition& partition, Team& team)
    : links_(partition.count) {
  const Graph coarse = coarsen(graph, partition, team);
  volumes_.assign(coarse.degrees.begin(), coarse.degrees.end());
  insides_.assign(coarse.loops.begin(), coarse.loops.end());
  for (Colour group = 0; group < size(); ++group) {
    team.check();
    for (Offset arc = coarse.begin(group); arc < coarse.end(group); ++arc) {
      links_[group].push_back({coarse.neighbours[arc], coarse.weights[arc]});
    }
    std::sort(links_[group].begin(), links_[group].end());
  }
}

void BlockCounts::add(Colour first, Colour second, double weight) {
  if (first == second) {
    insides_[first] = std::max(insides_[first] + 2 * weight, 0.0);
    return;
  }
  const double sum = between(first, second) + weight;
  for (const auto& [owner, other] : {std::pair(first, second), std::pair(second, first)}) {
    std::vector<Link>& row = links_[owner];
    auto place = std::lower_bound(row.begin(), row.end(), Link{other, 0.0});
    if (place == row.end() || place->group != other) place = row.insert(place, {other, 0.0});
    place->weight = sum;
    if (sum <= 1e-12 * std::abs(weight)) row.erase(place);
  }
}

void BlockCounts::move(Colour from, Colour to, const Tally& links, double loop, double degree) {
  for (const Colour group : links) add(to, group, links[group]);
  for (const Colour group : links) add(from, group, -links[group]);
  add(from, from, -loop / 2);
  add(to, to, loop / 2);
  volumes_[from] = std::max(volumes_[from] - degree, 0.0);
  volumes_[to] += degree;
}

double BlockCounts::loglik(double total_volume) const {
  double sum = 0.0;
  for (Colour group = 0; group < size(); ++group) {
    const auto term = [&](Colour other, double weight) {
      return weight > 0.0
                 ? weight * std::log(weight / volumes_[group] * total_volume / volumes_[other])
                 : 0.0;
    };
    sum += term(group, insides_[group]);
    for (const Link& link : links_[group]) sum += term(link.group, link.weight);
  }
  return sum / 2;
}

}  // namespace linkmix
