#include <queue>

#include "blockmodel/refine.h"

namespace linkmix {
namespace {

// A move changes every gain a little, through the groups' totals, and its neighbours' a lot. So
// the queue takes fresh gains for the neighbours, a move is scored again when it reaches the top
// and made only if it stays there, and scans between queues find what the drift has brought up.
class BestMoves {
 public:
  BestMoves(const Graph& graph, Partition& partition, Team& team)
      : graph_(graph),
        partition_(partition),
        team_(team),
        counts_(graph, partition, team),
        x_log_x_(graph),
        finders_(team),
        latest_(graph.size()),
        least_gain_(1e-9 + 1e-15 * x_log_x_(graph.volume)) {}

  // Scores all vertices, then those that came close, for as long as that finds moves. Returns
  // whether it made any.
  bool scan(Targets targets) {
    constexpr double kClose = -1.0;
    const std::size_t before = made_.size();
    Buffer<Vertex> vertices = singletons(graph_.size()).labels;
    score(vertices, targets);
    const auto is_far = [&](Vertex vertex) { return latest_[vertex].gain < kClose; };
    vertices.erase(std::remove_if(vertices.begin(), vertices.end(), is_far), vertices.end());
    while (drain()) score(vertices, Targets::kNeighbours);
    return made_.size() > before;
  }

  std::vector<VertexMove> made() { return std::move(made_); }

 private:
  MoveFinder& finder(int worker) {
    return finders_.get(worker, graph_, partition_, counts_, x_log_x_);
  }

  void score(const Buffer<Vertex>& vertices, Targets targets) {
    Buffer<Colour> by_volume = singletons(counts_.size()).labels;
    std::stable_sort(by_volume.begin(), by_volume.end(), [&](Colour first, Colour second) {
      return counts_.volume(first) < counts_.volume(second);
    });
    team_.for_ranges(
        static_cast<Offset>(vertices.size()), 256, [&](Offset begin, Offset end, int worker) {
          for (Offset at = begin; at < end; ++at) {
            const Vertex vertex = vertices[at];
            if (graph_.degrees[vertex] == 0.0) continue;
            latest_[vertex] = targets == Targets::kAnyGroup
                                  ? finder(worker).best_anywhere(vertex, by_volume)
                                  : finder(worker).best_near(vertex, latest_[vertex].target);
          }
        });
    for (const Vertex vertex : vertices) enqueue(vertex);
  }

  void enqueue(Vertex vertex) {
    if (latest_[vertex].gain > least_gain_) queue_.emplace(priority(vertex), -vertex);
  }

  // Single precision, so that rounding does not reorder equal gains.
  float priority(Vertex vertex) const { return static_cast<float>(latest_[vertex].gain); }

  void rescore(Vertex vertex) {
    latest_[vertex] = finder(0).best_near(vertex, latest_[vertex].target);
  }

  bool drain() {
    const std::size_t before = made_.size();
    while (!queue_.empty()) {
      team_.check();
      const auto [queued, negated] = queue_.top();
      const Vertex vertex = -negated;
      queue_.pop();
      if (queued != priority(vertex)) continue;
      rescore(vertex);
      if (latest_[vertex].gain > least_gain_ &&
          (queue_.empty() || priority(vertex) >= queue_.top().first)) {
        make(latest_[vertex]);
      } else {
        enqueue(vertex);
      }
    }
    return made_.size() > before;
  }

  void make(VertexMove move) {
    const Vertex vertex = move.vertex;
    const Colour home = std::exchange(partition_.labels[vertex], move.target);
    counts_.move(home, move.target, finder(0).links(), graph_.loop(vertex), graph_.degrees[vertex]);
    made_.push_back(move);
    latest_[vertex] = {vertex, home, -move.gain};
    for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) {
      team_.check();
      const Vertex neighbour = graph_.neighbours[arc];
      // One edge cannot lift a gain from far below zero, and a hub is dear to score.
      const double lift = 2 * graph_.weight(arc) * std::log(graph_.volume);
      if (latest_[neighbour].target >= 0 && latest_[neighbour].gain + lift < 0.0) {
        latest_[neighbour].gain += lift;
        continue;
      }
      rescore(neighbour);
      enqueue(neighbour);
    }
  }

  const Graph& graph_;
  Partition& partition_;
  Team& team_;
  BlockCounts counts_;
  XLogX x_log_x_;
  PerWorker<MoveFinder> finders_;
  std::vector<VertexMove> latest_;
  std::priority_queue<std::pair<float, Vertex>> queue_;
  std::vector<VertexMove> made_;
  double least_gain_;
};

}  // namespace

std::vector<VertexMove> make_best_moves(const Graph& graph, Targets targets, Partition& partition,
                                        Team& team) {
  BestMoves moves(graph, partition, team);
  while (moves.scan(targets)) {
    while (targets == Targets::kAnyGroup && moves.scan(Targets::kNeighbours)) {
    }
  }
  return moves.made();
}

}  // namespace linkmix
