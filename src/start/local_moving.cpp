#include "start/local_moving.h"

#include <algorithm>
#include <atomic>

#include "start/modularity_rule.h"

namespace linkmix {
namespace {

class ObjectiveRule {
 public:
  ObjectiveRule(const Graph& graph, const Objective& objective, std::vector<Group> groups)
      : graph_(graph), objective_(objective), groups_(std::move(groups)) {
    for (const Group& group : groups_) scores_.push_back(objective.score(group));
  }

  Colour best_group(Vertex vertex, Colour home, const Tally& links) const {
    const Group mover = group_of(graph_, vertex);
    double most = 0.0;
    for (const Colour group : links) most = std::max(most, links[group]);
    Colour best = home;
    double best_gain = 0.0;
    bool home_scored = false;
    for (const Colour group : links) {
      // A group with a small part of the best link almost never wins, and scoring it takes a log.
      if (group == home || links[group] < 0.3 * most) continue;
      if (!std::exchange(home_scored, true)) {
        best_gain = scores_[home] - objective_.score(without(groups_[home], mover, links[home]));
      }
      const double gain =
          objective_.score(joined(groups_[group], mover, links[group])) - scores_[group];
      if (!clearly_exceeds(gain, best_gain, mover.volume)) continue;
      best = group;
      best_gain = gain;
    }
    return best;
  }

  static constexpr bool kManyGroups = false;
  void prefetch_group(Colour group) const { prefetch(&groups_[group]); }

  // Scores the move again, since earlier moves of the batch may have changed both groups.
  bool apply(Vertex vertex, const Move& move, const Partition& partition) {
    const Colour home = partition.labels[vertex];
    double to_home = 0.0;
    double to_target = 0.0;
    for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) {
      const Colour label = partition.labels[graph_.neighbours[arc]];
      to_home += label == home ? graph_.weight(arc) : 0.0;
      to_target += label == move.target ? graph_.weight(arc) : 0.0;
    }
    const Group mover = group_of(graph_, vertex);
    const Group left = without(groups_[home], mover, to_home);
    if (left.members == 0.0) return false;
    const Group entered = joined(groups_[move.target], mover, to_target);
    const double left_score = objective_.score(left);
    const double entered_score = objective_.score(entered);
    if (!clearly_exceeds(left_score + entered_score, scores_[home] + scores_[move.target],
                         mover.volume)) {
      return false;
    }
    groups_[home] = left;
    groups_[move.target] = entered;
    scores_[home] = left_score;
    scores_[move.target] = entered_score;
    return true;
  }

  const std::vector<Group>& groups() const { return groups_; }

 private:
  const Graph& graph_;
  Objective objective_;
  std::vector<Group> groups_;
  std::vector<double> scores_;
};

// Passes over the vertices whose surroundings changed. A batch of moves is proposed in parallel
// from the state before it, then applied in order, so threads cannot change the result.
template <typename Rule>
class LocalMover {
 public:
  LocalMover(const Graph& graph, Rule& rule, Partition& partition, Team& team)
      : graph_(graph),
        rule_(rule),
        partition_(partition),
        team_(team),
        tallies_(team),
        stale_(graph.size()) {
    for (auto& flag : stale_) flag.store(true, std::memory_order_relaxed);
  }

  // Stops when a pass moves no more than `settled_share` of the vertices.
  void run(int most_passes, double settled_share, Random& random) {
    // Shuffling runs of vertices, not single ones, keeps the edges streaming from memory.
    const Vertex run_length = std::clamp(graph_.size() / 1024, 1, 64);
    std::vector<Vertex> runs;
    for (Offset first = 0; first < graph_.size(); first += run_length) {
      runs.push_back(static_cast<Vertex>(first));
    }
    random.shuffle(runs);
    const bool batched = graph_.arcs() >= kBatchedArcs;
    const std::size_t batch_size = batched ? std::clamp(graph_.size() / 128, 1, 1 << 14) : 1;
    for (int pass = 0; pass < most_passes; ++pass) {
      moved_ = 0;
      for (const Vertex first : runs) {
        const Vertex last = first + std::min(run_length, graph_.size() - first);
        for (Vertex vertex = first; vertex < last; ++vertex) {
          if (!stale_[vertex].load(std::memory_order_relaxed)) continue;
          stale_[vertex].store(false, std::memory_order_relaxed);
          if (batched) {
            batch_.push_back(vertex);
          } else {
            apply(vertex, propose(vertex, tallies_.get(0, partition_.count)));
          }
        }
        team_.check();
        if (batch_.size() >= batch_size) move_batch();
      }
      move_batch();
      if (static_cast<double>(moved_) <= settled_share * graph_.size()) break;
    }
  }

 private:
  static constexpr Vertex kCachedVertices = 100000;
  static constexpr Offset kBatchedArcs = 1 << 19;

  Move propose(Vertex vertex, Tally& links) {
    const Colour* labels = partition_.labels.data();
    const Offset end = graph_.end(vertex);
    for (Offset arc = graph_.begin(vertex); arc < end; ++arc) {
      links.add(labels[graph_.neighbours[arc]], graph_.weight(arc));
    }
    const Colour home = labels[vertex];
    const Colour target = rule_.best_group(vertex, home, links);
    const Move move{target, links[target] - links[home]};
    links.clear();
    if (target == home) return move;
    for (Offset arc = graph_.begin(vertex); arc < end; ++arc) {
      const Vertex neighbour = graph_.neighbours[arc];
      // Those already in the target have no new reason to leave it.
      stale_[labels[neighbour] == target ? vertex : neighbour].store(true,
                                                                     std::memory_order_relaxed);
    }
    return move;
  }

  void apply(Vertex vertex, const Move& move) {
    if (move.target == partition_.labels[vertex]) return;
    const bool applied = rule_.apply(vertex, move, partition_);
    stale_[vertex].store(!applied, std::memory_order_relaxed);
    if (!applied) return;
    partition_.labels[vertex] = move.target;
    ++moved_;
  }

  void move_batch() {
    const auto size = static_cast<Offset>(batch_.size());
    moves_.resize(size);
    const bool outgrows_cache = graph_.size() > kCachedVertices;
    team_.for_ranges(size, size / 16 + 1, [&](Offset begin, Offset end, int worker) {
      Tally& links = tallies_.get(worker, partition_.count);
      for (Offset at = begin; at < end; ++at) {
        if (at + 8 < end) prefetch(graph_.neighbours.data() + graph_.begin(batch_[at + 8]));
        if (outgrows_cache && at + 4 < end) prefetch_labels(batch_[at + 4]);
        if (outgrows_cache && Rule::kManyGroups && at + 2 < end) {
          prefetch_groups(batch_[at + 2], links);
        }
        moves_[at] = propose(batch_[at], links);
      }
    });
    for (Offset at = 0; at < size; ++at) {
      if (at + 8 < size) {
        rule_.prefetch_group(moves_[at + 8].target);
        rule_.prefetch_group(partition_.labels[batch_[at + 8]]);
      }
      apply(batch_[at], moves_[at]);
    }
    batch_.clear();
  }

  void prefetch_labels(Vertex vertex) const {
    for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) {
      prefetch(&partition_.labels[graph_.neighbours[arc]]);
    }
  }

  void prefetch_groups(Vertex vertex, const Tally& links) const {
    for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) {
      const Colour group = partition_.labels[graph_.neighbours[arc]];
      links.prefetch_key(group);
      rule_.prefetch_group(group);
    }
  }

  const Graph& graph_;
  Rule& rule_;
  Partition& partition_;
  Team& team_;
  PerWorker<Tally> tallies_;
  std::vector<std::atomic<bool>> stale_;
  std::vector<Vertex> batch_;
  std::vector<Move> moves_;
  Offset moved_ = 0;
};

}  // namespace

Partition gather_by_modularity(const Graph& graph, double resolution, Random& random, Team& team) {
  Partition partition = singletons(graph.size());
  ModularityRule rule(graph, resolution);
  LocalMover<ModularityRule>(graph, rule, partition, team)
      .run(ModularityRule::kMostPasses, ModularityRule::kSettledShare, random);
  compact(partition);
  return partition;
}

std::vector<Group> move_vertices(const Graph& graph, const Objective& objective,
                                 Partition& partition, Random& random, Team& team) {
  ObjectiveRule rule(graph, objective, groups_of(graph, partition, team));
  LocalMover<ObjectiveRule>(graph, rule, partition, team)
      .run(/*most_passes=*/30, /*settled_share=*/0.0005, random);
  return rule.groups();
}

}  // namespace linkmix
