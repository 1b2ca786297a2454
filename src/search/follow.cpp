#include "search/follow.h"

#include <cmath>

#include "partition/merger.h"
#include "partition/mover.h"
#include "partition/regroup.h"
#include "runtime/tuning.h"
#include "search/consensus.h"
#include "weights/dispersion.h"

namespace linkmix {
namespace {

// For each group of `outer`, its heaviest vertex that passes the test, or kNoLabel.
template <typename Test>
std::vector<Vertex> heaviest_in(const Graph& graph, const Partition& outer, Test&& passes) {
  std::vector<Vertex> heaviest(outer.count, kNoLabel);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    Vertex& best = heaviest[outer.labels[vertex]];
    if (passes(vertex) && (best == kNoLabel || graph.degrees[vertex] > graph.degrees[best])) {
      best = vertex;
    }
  }
  return heaviest;
}

// Newcomers take the commonest label in their fresh group, or a new one if it has none.
Partition with_newcomers(const Graph& graph, Partition carried, const Partition& fresh,
                         Team& team) {
  const Colour newcomer = carried.count++;
  std::replace(carried.labels.begin(), carried.labels.end(), kNoLabel, newcomer);
  const Partition cells = intersect(carried, fresh);
  const Partition homes = lift(carried, cells);
  const std::vector<Vertex> commonest =
      heaviest_in(coarsen(graph, cells, team), lift(fresh, cells),
                  [&](Vertex cell) { return homes.labels[cell] != newcomer; });
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (carried.labels[vertex] != newcomer) continue;
    const Colour group = fresh.labels[vertex];
    carried.labels[vertex] =
        commonest[group] == kNoLabel ? newcomer + group : homes.labels[commonest[group]];
  }
  carried.count = newcomer + fresh.count;
  compact(carried);
  return carried;
}

// Takes sets of vertices out of their groups, where that clearly shortens the description.
class Carver {
 public:
  Carver(const Graph& graph, Partition homes, const PartitionCode& code, Team& team)
      : graph_(graph),
        homes_(std::move(homes)),
        groups_(groups_of(graph, homes_, team)),
        code_(code),
        is_taken_(graph.size(), 0) {}

  // No two of the vertices may share a group.
  void offer(const std::vector<Vertex>& vertices) {
    Group carved;
    std::vector<Group> rests;
    double gain = 0.0;
    for (const Vertex vertex : vertices) {
      const Colour home = homes_.labels[vertex];
      double to_home = 0.0;
      double to_carved = 0.0;
      for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) {
        const Vertex other = graph_.neighbours[arc];
        to_home += homes_.labels[other] == home ? graph_.weight(arc) : 0.0;
        to_carved += is_taken_[other] != 0 ? graph_.weight(arc) : 0.0;
      }
      is_taken_[vertex] = 1;
      carved = joined(carved, group_of(graph_, vertex), to_carved);
      rests.push_back(without(groups_[home], group_of(graph_, vertex), to_home));
      gain += code_.score(rests.back()) - code_.score(groups_[home]);
    }
    for (const Vertex vertex : vertices) is_taken_[vertex] = 0;
    if (vertices.empty() || gain + code_.score(carved) < tuning::kClearNats) return;
    for (std::size_t at = 0; at < vertices.size(); ++at) {
      groups_[std::exchange(homes_.labels[vertices[at]], homes_.count)] = rests[at];
    }
    groups_.push_back(carved);
    ++homes_.count;
  }

  const Partition& partition() const { return homes_; }

 private:
  const Graph& graph_;
  Partition homes_;
  std::vector<Group> groups_;
  PartitionCode code_;
  Flags is_taken_;
};

// The two partitions cut the graph into cells. Each group keeps its heaviest cell, and each fresh
// group may take its other cells away as a new one: a split, or a birth if they come from many.
Partition carve(const Graph& graph, const Partition& groups, const Partition& fresh, Team& team) {
  const Partition cells = intersect(groups, fresh);
  const Graph cell_graph = coarsen(graph, cells, team);
  const Partition homes = lift(groups, cells);
  Flags stays(cells.count, 0);
  for (const Vertex cell : heaviest_in(cell_graph, homes, [](Vertex) { return true; })) {
    stays[cell] = 1;
  }
  std::vector<std::vector<Vertex>> offers(fresh.count);
  const Partition takers = lift(fresh, cells);
  for (Vertex cell = 0; cell < cells.count; ++cell) {
    if (stays[cell] == 0) offers[takers.labels[cell]].push_back(cell);
  }
  // The rate between groups is taken from the fresh ones, as the others may no longer fit at all.
  Carver carver(cell_graph, homes, {coarsen(cell_graph, takers, team), Sisters::kNo}, team);
  for (const std::vector<Vertex>& offer : offers) {
    team.check();
    carver.offer(offer);
  }
  return project(cells, carver.partition());
}

// Lets two groups merge only if their edges show that they mix. Where edges are few, the shortest
// description has one group, whatever is known from before.
struct MixedCode {
  double score(const Group& group) const { return code.score(group); }

  double pair_score(const Group& first, const Group& second, double link) const {
    const Group both = joined(first, second, link);
    const double mixed = both.inside * pairs_between(first, second) / both.pairs();
    const double apart = mixed / tuning::kApartRatio;
    const double nats = link * std::log(tuning::kApartRatio) - (mixed - apart);
    return nats > tuning::kMergeNats ? 0.0 : -kForbidden;
  }

  PartitionCode code;
};

Partition merge_mixed(Graph groups, Team& team) {
  Merger merger(std::move(groups), Strangers::kNone);
  const Graph& graph = merger.graph();
  for (bool has_merged = true; has_merged;) {
    has_merged = merger.merge(MixedCode{{graph, Sisters::kNo}}, graph.size(), 0.0, {}, team);
  }
  return merger.partition();
}

// The groups of the vertices that were carried in, and kNoLabel for newcomers.
Partition without_newcomers(Partition groups, const Partition& carried) {
  for (std::size_t vertex = 0; vertex < groups.labels.size(); ++vertex) {
    if (carried.labels[vertex] == kNoLabel) groups.labels[vertex] = kNoLabel;
  }
  return groups;
}

// Removes the labels of the groups that have only a handful of newcomers.
void leave_unplaced(Partition& groups, const Partition& carried) {
  const double handful = std::log(static_cast<double>(groups.labels.size()));
  std::vector<double> sizes(groups.count, 0.0);
  for (std::size_t vertex = 0; vertex < groups.labels.size(); ++vertex) {
    sizes[groups.labels[vertex]] += carried.labels[vertex] == kNoLabel ? 1.0 : handful;
  }
  for (Colour& label : groups.labels) label = sizes[label] >= handful ? label : kNoLabel;
}

}  // namespace

Partition follow(Graph graph, const Partition& carried, double resolution, Colour most,
                 Random& random, Team& team) {
  drop_loops(graph, team);
  if (graph.arcs() == 0) return carried;
  resolution /= tuning::kEventReluctance;
  Partition fresh = grow_groups(graph, resolution, random, team);
  if (!graph.weights.empty()) discount(graph, dispersion_about(graph, fresh, team), team);
  fresh = settle(graph, std::move(fresh), Sisters::kNo, random, team).partition;
  Partition groups = with_newcomers(graph, carried, fresh, team);
  if (most == 0 || groups.count < most) groups = carve(graph, groups, fresh, team);
  const Emptying emptying = most > 0 ? Emptying::kForbidden : Emptying::kAllowed;
  const auto move = [&] {
    move_reluctantly(graph, without_newcomers(groups, carried), tuning::kMoveNats, emptying, groups,
                     random, team);
    compact(groups);
  };
  move();
  Graph coarse = coarsen(graph, groups, team);
  const Objective objective = Objective::planted(groups_of(coarse), graph.volume);
  groups = project(groups, most > 0 ? merge_to(coarse, most, objective, team)
                                    : merge_mixed(std::move(coarse), team));
  move();
  if (most == 0) leave_unplaced(groups, carried);
  return groups;
}

}  // namespace linkmix
