#include "choose_k/search_k.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "fit/robust_fit.h"
#include "model/description.h"
#include "model/likelihood.h"
#include "model/theta.h"
#include "start/hierarchy.h"
#include "start/regroup.h"
#include "start/rows.h"

namespace linkmix {
namespace {

// Scores need only be right to a small part of the difference between two values of k.
constexpr Stopping kRough{0.03, 8};
constexpr Stopping kRoughResumed{0.03, 3};
constexpr Stopping kOneSweep{0.03, 1};

// Above this k a step is many joins, so one that lengthens the description is no accident.
constexpr Colour kManyGroups = 300;

// Each vertex's top colour, but a colour that is nobody's top takes the vertex that has most of it.
Partition round_keeping_colours(const ColourDegrees& rows) {
  Partition partition = top_colours(rows);
  std::vector<Vertex> sizes(rows.k, 0);
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    if (rows.begin(vertex) < rows.end(vertex)) ++sizes[partition.labels[vertex]];
  }
  if (std::count(sizes.begin(), sizes.end(), 0) == 0) return partition;
  const SparseRows columns = transpose(rows);
  for (Colour colour = 0; colour < rows.k; ++colour) {
    if (sizes[colour] > 0) continue;
    Colour& label = partition.labels[columns.top_colour(colour)];
    if (sizes[label] == 1) continue;
    --sizes[std::exchange(label, colour)];
    ++sizes[colour];
  }
  return partition;
}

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

// Robust fits at several k, each merged from the nearest finer one.
class FitPath {
 public:
  FitPath(const Graph& graph, Random& random, Team& team)
      : graph_(graph), random_(random), team_(team), silent_(team.monitor(), 0.0) {}

  Colour start_from(const Partition& partition) {
    return record(robust_from_partition(graph_, partition,
                                        partition.count == 1 ? kOneSweep : kRough, silent_, team_));
  }

  // Steps down from k until the description has grown, twice running if k is small.
  void descend_from(Colour k) {
    double shortest = fits_.at(k).length;
    for (int worse = 0; k > 2 && worse < (k > kManyGroups ? 1 : 2);) {
      k = merge_to(std::max(2, std::min(k - 1, static_cast<Colour>(std::lround(0.85 * k)))));
      worse = fits_.at(k).length < shortest ? 0 : worse + 1;
      shortest = std::min(shortest, fits_.at(k).length);
    }
  }

  // Closes in on the best k until both gaps beside it are within a fiftieth of it. The nearest step
  // comes first, as that settles a side on which nothing is shorter; after a gain, gaps are halved.
  void narrow_down() {
    const Colour first = best();
    for (int step = 0; step < 8 && best() > 1; ++step) {
      const Colour k = best();
      const Colour nearest = std::max(1, k / 50);
      const auto next = fits_.upper_bound(k);
      const Colour above = next == fits_.end() ? 0 : next->first - k;
      const Colour below = k - std::prev(fits_.find(k))->first;
      if (std::max(above, below) <= nearest) return;
      const Colour reach = k == first && k > kManyGroups ? nearest : std::max(above, below) / 2;
      merge_to(above > below ? k + reach : k - reach);
    }
  }

  Colour best() const {
    return std::min_element(fits_.begin(), fits_.end(),
                            [](const auto& first, const auto& second) {
                              return first.second.length < second.second.length;
                            })
        ->first;
  }

  Search outcome() const {
    Search search{{}, fits_.at(best()).length, round_keeping_colours(fits_.at(best()).rows)};
    for (const auto& [k, fit] : fits_) search.candidates.push_back({k, fit.length});
    return search;
  }

 private:
  struct Kept {
    ColourDegrees rows;
    double background;
    double length;
  };

  Colour merge_to(Colour k) {
    const Kept& finer = fits_.upper_bound(k)->second;
    const Partition merged = merge_groups(graph_, top_colours(finer.rows), k, random_, team_);
    return record(robust_from_rows(graph_, merge_colours(finer.rows, merged), finer.background,
                                   kRoughResumed, silent_, team_));
  }

  // Returns the number of colours in use.
  Colour record(Solution solution) {
    const double length = description_length(graph_, solution, team_);
    ColourDegrees rows = to_colour_degrees(std::move(solution.parameters.theta));
    const std::vector<double> totals = rows.column_sums();
    Partition used{Buffer<Colour>(rows.k), 0};
    for (Colour colour = 0; colour < rows.k; ++colour) {
      used.labels[colour] = totals[colour] > 0.0 ? used.count++ : -1;
    }
    const Colour k = used.count;
    if (fits_.count(k) == 0 || length < fits_[k].length) {
      fits_[k] = {merge_colours(rows, used), solution.parameters.background, length};
    }
    return k;
  }

  const Graph& graph_;
  Random& random_;
  Team& team_;
  Progress silent_;
  std::map<Colour, Kept> fits_;  // the shortest at each k
};

}  // namespace

Search search_k(const Graph& graph, Random random, Progress& progress, Team& team) {
  // No code can afford many more groups than this resolution makes.
  Hierarchy hierarchy(graph);
  hierarchy.grow(std::max(3.0, std::sqrt(graph.volume) / 4), 1.0, random, team);
  Partition finest = hierarchy.flatten();
  const Buffer<Vertex> order = hierarchy.order_within(finest);
  const Graph local = renumber(graph, order, team);
  const PartitionLadder ladder(local, project({order, graph.size()}, finest), random, team);
  progress.reach(0.2);

  FitPath path(local, random, team);
  path.start_from(one_group(graph.size()));
  // Overlaps hide communities from a partition, so start finer, and finer again if that was best.
  for (std::size_t rung = ladder.best();;) {
    rung -= std::min<std::size_t>(rung, rung == ladder.best() ? 1 : 2);
    const Colour top = path.start_from(ladder[rung]);
    progress.reach(0.4);
    path.descend_from(top);
    if (rung == 0 || path.best() < top) break;
  }
  progress.reach(0.7);
  path.narrow_down();
  Search search = path.outcome();
  search.finest = project({invert(order), graph.size()}, search.finest);
  return search;
}

}  // namespace linkmix
