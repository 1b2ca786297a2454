#include "guide/ward.h"

#include <algorithm>
#include <limits>

namespace linkmix {
namespace {

struct Branch {
  Colour node = 0;
  Colour home = 0;
  double size = 0.0;
  Point sum{};

  double spread() const { return dot(sum, sum) / size; }
  Branch with(const Branch& other) const {
    Branch joined{node, home, size + other.size, sum};
    add_to(joined.sum, 1.0F, other.sum);
    return joined;
  }
};

}  // namespace

Partition completed(Partition homes) {
  const Colour any = std::max(*std::max_element(homes.labels.begin(), homes.labels.end()), 0);
  std::replace(homes.labels.begin(), homes.labels.end(), -1, any);
  compact(homes);
  return homes;
}

Points group_sums(const Points& points, const Partition& partition) {
  Points sums(partition.count, Point{});
  for (std::size_t at = 0; at < points.size(); ++at) {
    if (partition.labels[at] >= 0) add_to(sums[partition.labels[at]], 1.0F, points[at]);
  }
  return sums;
}

std::vector<Join> join_nearest(const Points& points, const Partition& groups,
                               const Partition& within) {
  const Colour leaves = groups.count;
  const Points sums = group_sums(points, groups);
  std::vector<Branch> branches(leaves);
  for (std::size_t at = 0; at < points.size(); ++at) {
    const Colour leaf = groups.labels[at];
    branches[leaf] = {leaf, within.labels[at], branches[leaf].size + 1, sums[leaf]};
  }
  std::vector<Join> joins;
  while (branches.size() > 1) {
    std::pair<bool, double> least{true, std::numeric_limits<double>::infinity()};
    std::pair<std::size_t, std::size_t> pair{0, 1};
    for (std::size_t second = 1; second < branches.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        const Branch& one = branches[first];
        const Branch& other = branches[second];
        const std::pair cost(one.home != other.home,
                             one.spread() + other.spread() - one.with(other).spread());
        if (cost >= least) continue;
        least = cost;
        pair = {first, second};
      }
    }
    Branch& kept = branches[pair.first];
    joins.push_back({kept.node, branches[pair.second].node, std::max(least.second, 0.0)});
    kept = kept.with(branches[pair.second]);
    kept.node = leaves + static_cast<Colour>(joins.size()) - 1;
    branches.erase(branches.begin() + static_cast<Offset>(pair.second));
  }
  return joins;
}

Partition cut_joins(const Partition& groups, const std::vector<Join>& joins, Colour k) {
  Partition roots = singletons(2 * groups.count - 1);
  for (Colour join = groups.count - k; join-- > 0;) {
    roots.labels[joins[join].first] = roots.labels[joins[join].second] =
        roots.labels[groups.count + join];
  }
  Partition level = project(groups, roots);
  compact(level);
  return level;
}

}  // namespace linkmix
