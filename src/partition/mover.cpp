#include "partition/mover.h"

#include <algorithm>
#include <atomic>

#include "runtime/tally.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

// Passes over the vertices whose surroundings changed. In a large graph a batch of moves is
// proposed in parallel from the state before it, then applied in order, so threads cannot change
// the result.
template <typename Gain>
class Mover {
 public:
  Mover(const Graph& graph, Gain& gain, Partition& partition, Team& team)
      : graph_(graph),
        gain_(gain),
        partition_(partition),
        team_(team),
        tallies_(team),
        stale_(graph.size()) {
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) mark(vertex, true);
  }

  void run(Random& random) {
    // Shuffling runs of vertices, not single ones, keeps the edges streaming from memory.
    const Vertex run_length = std::clamp(graph_.size() / 1024, 1, 64);
    std::vector<Vertex> runs;
    for (Offset first = 0; first < graph_.size(); first += run_length) {
      runs.push_back(static_cast<Vertex>(first));
    }
    random.shuffle(runs);
    salt_ = static_cast<std::uint32_t>(random.next()) | 1U;
    // Scores move few vertices, so theirs can be large batches, which pay in a smaller graph.
    const bool batched = graph_.arcs() >= (Gain::kIsLinear ? large_arcs() : shared_arcs());
    const std::size_t batch_size =
        std::clamp(graph_.size() / (Gain::kIsLinear ? 128 : 8), 1, 1 << 14);
    // A small graph can afford the last few moves.
    const double settled =
        (Gain::kIsLinear ? tuning::kSettledByModularity : tuning::kSettledByScore) *
        std::min(static_cast<double>(graph_.arcs()) / static_cast<double>(2 * shared_arcs()), 1.0);
    for (int pass = 0; pass < tuning::kMostPasses; ++pass) {
      moved_ = 0;
      for (const Vertex first : runs) {
        const Vertex last = first + std::min(run_length, graph_.size() - first);
        for (Vertex vertex = first; vertex < last; ++vertex) {
          if (!stale_[vertex].load(std::memory_order_relaxed)) continue;
          mark(vertex, false);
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
      if (static_cast<double>(moved_) <= settled * graph_.size()) break;
    }
  }

 private:
  void mark(Vertex vertex, bool is_stale) {
    stale_[vertex].store(is_stale, std::memory_order_relaxed);
  }

  // Ties are many in a sparse graph. If the order of the vertices broke them, all runs would share
  // the same accidents, and agree on those.
  double tie_break(Colour group) const {
    return 1e-8 * static_cast<double>((static_cast<std::uint32_t>(group) * salt_) >> 26U);
  }

  Colour best_group(Vertex vertex, Colour home, const Tally& links) const {
    double least_link = 0.0;
    if constexpr (!Gain::kIsLinear) {
      for (const Colour group : links) least_link = std::max(least_link, links[group]);
      least_link *= tuning::kLeastLinkShare;
    }
    const double degree = graph_.degrees[vertex];
    Colour best = home;
    double best_gain = kForbidden;
    for (const Colour group : links) {
      if (!Gain::kIsLinear && (group == home || links[group] < least_link)) continue;
      const double gain = gain_.joining(vertex, group, links[group]) + degree * tie_break(group);
      const bool better = clearly_exceeds(gain, best_gain, degree);
      best = better ? group : best;
      best_gain = better ? gain : best_gain;
    }
    if (best == home) return home;
    best_gain -= degree * tie_break(best);
    return clearly_exceeds(best_gain, gain_.staying(vertex, home, links[home]), degree) ? best
                                                                                        : home;
  }

  Move propose(Vertex vertex, Tally& links) {
    const Colour* labels = partition_.labels.data();
    const Offset end = graph_.end(vertex);
    for (Offset arc = graph_.begin(vertex); arc < end; ++arc) {
      links.add(labels[graph_.neighbours[arc]], graph_.weight(arc));
    }
    const Colour home = labels[vertex];
    const Colour target = best_group(vertex, home, links);
    const Move move{home, target, links[home], links[target]};
    links.clear();
    if (target == home) return move;
    for (Offset arc = graph_.begin(vertex); arc < end; ++arc) {
      const Vertex neighbour = graph_.neighbours[arc];
      // Those already in the target have no new reason to leave it.
      mark(labels[neighbour] == target ? vertex : neighbour, true);
    }
    return move;
  }

  void apply(Vertex vertex, const Move& move) {
    if (move.target == move.home) return;
    gain_.move(vertex, move);
    partition_.labels[vertex] = move.target;
    mark(vertex, false);
    ++moved_;
  }

  // Earlier moves of the batch may have changed both groups.
  bool still_gains(Vertex vertex, Move& move) const {
    if constexpr (!Gain::kIsLinear) {
      move.home_link = move.target_link = 0.0;
      for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) {
        const Colour label = partition_.labels[graph_.neighbours[arc]];
        move.home_link += label == move.home ? graph_.weight(arc) : 0.0;
        move.target_link += label == move.target ? graph_.weight(arc) : 0.0;
      }
    }
    return !gain_.is_empty(move.target) &&
           clearly_exceeds(gain_.joining(vertex, move.target, move.target_link),
                           gain_.staying(vertex, move.home, move.home_link),
                           graph_.degrees[vertex]);
  }

  void move_batch() {
    const auto size = static_cast<Offset>(batch_.size());
    moves_.resize(size);
    const Offset cached = cached_vertices() / 4;
    team_.for_ranges(size, size / 16 + 1, [&](Offset begin, Offset end, int worker) {
      Tally& links = tallies_.get(worker, partition_.count);
      for (Offset at = begin; at < end; ++at) {
        if (at + 8 < end) prefetch(graph_.neighbours.data() + graph_.begin(batch_[at + 8]));
        if (graph_.size() > cached && at + 4 < end) prefetch_labels(batch_[at + 4]);
        if (partition_.count > cached && at + 2 < end) prefetch_groups(batch_[at + 2], links);
        moves_[at] = propose(batch_[at], links);
      }
    });
    for (Offset at = 0; at < size; ++at) {
      if (at + 8 < size) {
        gain_.prefetch(moves_[at + 8].home);
        gain_.prefetch(moves_[at + 8].target);
      }
      if (moves_[at].target == moves_[at].home) continue;
      mark(batch_[at], true);
      if (still_gains(batch_[at], moves_[at])) apply(batch_[at], moves_[at]);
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
      gain_.prefetch(group);
    }
  }

  const Graph& graph_;
  Gain& gain_;
  Partition& partition_;
  Team& team_;
  PerWorker<Tally> tallies_;
  std::vector<std::atomic<bool>> stale_;
  std::vector<Vertex> batch_;
  std::vector<Move> moves_;
  Offset moved_ = 0;
  std::uint32_t salt_ = 1;
};

// Modularity, and a bonus for each vertex that is in its usual group.
class LoyalGain : public ModularityGain {
 public:
  LoyalGain(ModularityGain gain, const Partition& usual, double bonus, std::vector<Group> groups,
            Emptying emptying)
      : ModularityGain(std::move(gain)),
        usual_(usual),
        bonus_(bonus),
        groups_(std::move(groups)),
        emptying_(emptying) {}

  double staying(Vertex vertex, Colour home, double link) const {
    if (emptying_ == Emptying::kForbidden && groups_[home].members == 1.0) return -kForbidden;
    return ModularityGain::staying(vertex, home, link) + bonus_in(vertex, home);
  }
  double joining(Vertex vertex, Colour group, double link) const {
    return ModularityGain::joining(vertex, group, link) + bonus_in(vertex, group);
  }
  void move(Vertex vertex, const Move& move) {
    ModularityGain::move(vertex, move);
    --groups_[move.home].members;
    ++groups_[move.target].members;
  }

 private:
  double bonus_in(Vertex vertex, Colour group) const {
    return usual_.labels[vertex] == group ? bonus_ : 0.0;
  }

  const Partition& usual_;
  double bonus_;
  std::vector<Group> groups_;  // only their members are kept up
  Emptying emptying_;
};

}  // namespace

Partition gather(const Graph& graph, double resolution, Random& random, Team& team) {
  Partition partition = singletons(graph.size());
  ModularityGain gain(graph, partition, resolution);
  Mover(graph, gain, partition, team).run(random);
  compact(partition);
  return partition;
}

void move_vertices(const Graph& graph, double resolution, Partition& partition, Random& random,
                   Team& team) {
  ModularityGain gain(graph, partition, resolution);
  Mover(graph, gain, partition, team).run(random);
}

std::vector<Group> move_vertices(const Graph& graph, const Objective& objective,
                                 Partition& partition, Random& random, Team& team) {
  ScoreGain gain(graph, groups_of(graph, partition, team), objective);
  Mover(graph, gain, partition, team).run(random);
  return gain.groups();
}

void move_planted(const Graph& graph, Emptying emptying, Partition& partition, Random& random,
                  Team& team) {
  const std::vector<Group> groups = groups_of(graph, partition, team);
  ScoreGain gain(graph, groups, Objective::planted(groups, graph.volume), emptying);
  Mover(graph, gain, partition, team).run(random);
}

void move_reluctantly(const Graph& graph, const Partition& usual, double nats, Emptying emptying,
                      Partition& partition, Random& random, Team& team) {
  const std::vector<Group> groups = groups_of(graph, partition, team);
  double inside = 0.0;
  double pairs = 0.0;
  for (const Group& group : groups) {
    inside += group.inside;
    pairs += group.pairs();
  }
  // This likelihood is modularity, at a resolution and a scale that the two rates give (Newman
  // 2016).
  const double between = background_of(groups, graph.volume);
  const double within = inside * graph.volume / pairs;
  if (!(within > between)) return;
  const double nats_per_edge = std::log(within / between);
  LoyalGain gain({graph, partition, (within - between) / nats_per_edge}, usual,
                 nats / nats_per_edge, groups, emptying);
  Mover(graph, gain, partition, team).run(random);
}

}  // namespace linkmix
