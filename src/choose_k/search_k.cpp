#include "choose_k/search_k.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "choose_k/fit_path.h"
#include "schedule/visit.h"
#include "start/hierarchy.h"
#include "start/merging.h"
#include "start/regroup.h"

namespace linkmix {
namespace {

// Unless a search is thorough, it does with partitions above this many arcs, where they are clear.
constexpr Offset kManyArcs = 1 << 22;

// Its fits are hasty if the arcs times the bits of k exceed this, since rows lengthen with k.
constexpr double kCostlyFit = 1.6e6;

// And it goes finer a second time only while its fits have had fewer arcs than this in all.
constexpr Offset kAffordableArcs = 600000;

// A hasty search goes finer only while a step adds this share to what the communities save.
constexpr double kClearStep = 0.05;

// Overlaps cut edges, so they cannot be hiding much from a partition with less mixing than this.
constexpr double kClearMixing = 0.5;

// Ever coarser partitions, down to a little past the one with the shortest description. They cost
// far less than fits, and tell roughly where to look.
class PartitionLadder {
 public:
  PartitionLadder(const Graph& graph, Partition finest, Random& random, Team& team) {
    std::vector<double> lengths;
    Partition partition = std::move(finest);
    while (true) {
      const Objective objective = planted_for(groups_of(graph, partition, team), graph.volume);
      const std::vector<Group> groups = move_vertices(graph, objective, partition, random, team);
      lengths.push_back(planted_description(groups, graph.volume));
      rungs_.push_back(partition);
      if (lengths.back() < lengths[best_]) best_ = lengths.size() - 1;
      if (partition.count <= 2 || lengths.size() > best_ + 3) break;
      const auto fewer = std::max(2, static_cast<Colour>(0.7 * partition.count));
      partition = project(partition, merge_groups(graph, partition, fewer, random, team));
    }
  }

  std::size_t best() const { return best_; }
  const Partition& operator[](std::size_t rung) const { return rungs_[rung]; }

 private:
  std::vector<Partition> rungs_;
  std::size_t best_ = 0;
};

// Moves vertices and merges groups in turn while that shortens a partition's description. Gives up
// if the result leaves many edges between groups, or is no shorter than one group. In the second
// case even it is too fine, and it replaces `finest`.
std::optional<Search> search_by_partitions(const Graph& graph, Partition& finest, Random random,
                                           Team& team) {
  Partition partition = finest;
  std::vector<Group> groups;
  for (int round = 0; round < 3; ++round) {
    if (round > 0) move_vertices(graph, planted_for(groups, graph.volume), partition, random, team);
    const Graph coarse = coarsen(graph, partition, team);
    const Partition merged = merge_while_shorter(coarse, team);
    groups = groups_of(coarse, merged, team);
    partition = project(partition, merged);
    if (round > 0 && merged.count > 0.99 * coarse.size()) break;
  }
  Group whole{graph.volume, graph.volume, 0.0};
  for (const Group& group : groups) whole.members += group.members;
  const double length = planted_description(groups, graph.volume);
  const Candidate none{1, planted_description({whole}, graph.volume)};
  if (partition.count == 1 || none.length <= length) {
    finest = std::move(partition);
    return std::nullopt;
  }
  if (background_of(groups, graph.volume) > kClearMixing) return std::nullopt;
  return Search{{none, {partition.count, length}}, length, std::move(partition)};
}

// Overlaps hide communities from a partition, so fits start finer than the best one, and finer
// again while that is best.
std::vector<std::size_t> rungs_to_fit(const PartitionLadder& ladder) {
  std::vector<std::size_t> rungs{std::max<std::size_t>(ladder.best(), 1) - 1};
  while (rungs.back() > 0) rungs.push_back(std::max<std::size_t>(rungs.back(), 2) - 2);
  return rungs;
}

void descend_in_turn(FitPath& path, const PartitionLadder& ladder, bool thorough, Team& team) {
  int descents = 0;
  for (const std::size_t rung : rungs_to_fit(ladder)) {
    const Colour top = path.descend_from(ladder[rung], team);
    if (path.best() < top) return;
    if (!thorough && ++descents > 1 && path.arcs_fitted() > kAffordableArcs) return;
  }
}

// These descents do not depend on each other. Where one has no use for a second thread, that runs
// the next in case it is wanted.
void descend_hastily(FitPath& path, const PartitionLadder& ladder, const Graph& graph,
                     std::uint64_t seed, Team& team) {
  const std::vector<std::size_t> rungs = rungs_to_fit(ladder);
  std::vector<FitPath> descents;
  descents.reserve(rungs.size());
  for (const std::size_t rung : rungs) descents.emplace_back(graph, true, Random(seed, rung));
  const std::size_t at_once = team.size() > 1 && graph.arcs() < shared_arcs() ? 2 : 1;
  for (std::size_t at = 0; at < rungs.size(); ++at) {
    if (at % at_once == 0) {
      const auto count = static_cast<Offset>(std::min(at_once, rungs.size() - at));
      team.for_each_job(count, [&](Offset job, Team& share) {
        descents[at + job].descend_from(ladder[rungs[at + job]], share);
      });
    }
    const double saved = path.saving();
    const Colour top = descents[at].finest();
    path.absorb(std::move(descents[at]));
    if (path.best() < top || path.saving() < (1 + kClearStep) * saved) return;
  }
}

Search search_by_fits(const Graph& graph, Partition finest, bool thorough, Random& random,
                      Progress& progress, Team& team) {
  const PartitionLadder ladder(graph, std::move(finest), random, team);
  progress.reach(0.3);
  const double bits = std::log2(1.0 + ladder[ladder.best()].count);
  const bool hasty = !thorough && static_cast<double>(graph.arcs()) * bits > kCostlyFit;
  FitPath path(graph, hasty, random);
  path.add_one_colour(team);
  if (hasty) {
    descend_hastily(path, ladder, graph, random.next(), team);
  } else {
    descend_in_turn(path, ladder, thorough, team);
  }
  if (path.best() == 1) {
    // In a dense, noisy graph the fine pieces are all noise, and only a coarse start finds
    // anything.
    const Partition coarse = short_partition(graph, team);
    if (coarse.count > 1) path.descend_from(coarse, team);
  }
  progress.reach(0.7);
  path.narrow_down(team);
  return path.outcome();
}

}  // namespace

Search search_k(const Graph& graph, bool thorough, Random random, Progress& progress, Team& team) {
  Partition finest;
  Buffer<Vertex> order;
  {
    // No code can afford many more groups than this resolution makes.
    Hierarchy hierarchy(graph);
    hierarchy.grow(std::max(3.0, std::sqrt(graph.volume) / 4), 1.0, random, team);
    finest = hierarchy.flatten();
    order = hierarchy.order_within(finest);
  }
  progress.reach(0.1);
  const Graph local = renumber(graph, order, team);
  finest = project({order, graph.size()}, finest);
  std::optional<Search> search;
  if (!thorough && graph.arcs() > kManyArcs)
    search = search_by_partitions(local, finest, random, team);
  if (!search) search = search_by_fits(local, std::move(finest), thorough, random, progress, team);
  search->finest = project({invert(order), graph.size()}, search->finest);
  return std::move(*search);
}

}  // namespace linkmix
