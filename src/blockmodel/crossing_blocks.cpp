#include "blockmodel/crossing_blocks.h"

#include <array>
#include <unordered_map>

#include "model/likelihood.h"
#include "partition/groups.h"
#include "runtime/tally.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

// With more groups than this, a vertex tries only those that it has most edges to.
constexpr Colour kTriedGroups = 32;

double growth(double count, double more) { return x_log_x(count + more) - x_log_x(count); }

class CrossingBlocks {
 public:
  CrossingBlocks(const Graph& graph, Partition& partition)
      : graph_(graph),
        labels_(partition.labels),
        halves_(graph.size() / static_cast<Vertex>(labels_.size())),
        volumes_(partition.count),
        sizes_(partition.count, 0),
        links_{Tally(partition.count), Tally(partition.count)} {
    for (Vertex half = 0; half < graph.size(); ++half) {
      const Colour group = labels_[half / halves_];
      volumes_[group][graph.sides[half]] += graph.degrees[half];
      if (graph.sides[half] == 1) continue;
      graph.for_each_neighbour(half, [&](Vertex other, double weight) {
        counts_[key(0, group, labels_[other / halves_])] += weight;
      });
    }
    for (Vertex vertex = 0; vertex < static_cast<Vertex>(labels_.size()); ++vertex) {
      const Vertex first = vertex * halves_;
      sizes_[labels_[vertex]] +=
          std::max(graph.members_of(first), graph.members_of(first + halves_ - 1));
    }
  }

  // Returns whether the vertex moved.
  bool visit(Vertex vertex) {
    const Colour home = labels_[vertex];
    read(vertex);
    if (sizes_[home] <= 1 || degrees_[0] + degrees_[1] == 0.0) return false;
    book(home, -1);
    Colour best = home;
    double best_gain = gain(home);
    for (const Colour group : targets()) {
      const double tried = gain(group);
      if (sizes_[group] > 0 && clearly_exceeds(tried, best_gain, degrees_[0] + degrees_[1]))
        std::tie(best, best_gain) = std::pair(group, tried);
    }
    book(labels_[vertex] = best, 1);
    return best != home;
  }

  double loglik() const {
    double loglik = 0.0;
    for (const auto& [pair, count] : counts_) loglik += x_log_x(count);
    for (const auto& [first, second] : volumes_) loglik -= x_log_x(first) + x_log_x(second);
    return loglik;
  }

 private:
  // Of the edges from one side of `group` to the other side of `other`.
  static std::uint64_t key(int side, Colour group, Colour other) {
    if (side == 1) std::swap(group, other);
    return static_cast<std::uint64_t>(group) << 32U | static_cast<std::uint64_t>(other);
  }

  double count(int side, Colour group, Colour other) const {
    const auto found = counts_.find(key(side, group, other));
    return found == counts_.end() ? 0.0 : std::max(found->second, 0.0);
  }

  void read(Vertex vertex) {
    degrees_ = {};
    loop_ = 0.0;
    for (Tally& links : links_) links.clear();
    for (Vertex half = vertex * halves_; half < (vertex + 1) * halves_; ++half) {
      const int side = graph_.sides[half];
      degrees_[side] = graph_.degrees[half];
      graph_.for_each_neighbour(half, [&](Vertex other, double weight) {
        if (other / halves_ == vertex) {
          loop_ = weight;
        } else {
          links_[side].add(labels_[other / halves_], weight);
        }
      });
    }
  }

  // Puts the vertex that was read into a group, or with -1 takes it out.
  void book(Colour group, int sign) {
    sizes_[group] += sign;
    counts_[key(0, group, group)] += sign * loop_;
    for (const int side : {0, 1}) {
      volumes_[group][side] += sign * degrees_[side];
      for (const Colour other : links_[side])
        counts_[key(side, group, other)] += sign * links_[side][other];
    }
  }

  double gain(Colour group) const {
    double gain = growth(count(0, group, group), links_[0][group] + links_[1][group] + loop_);
    for (const int side : {0, 1}) {
      gain -= growth(std::max(volumes_[group][side], 0.0), degrees_[side]);
      for (const Colour other : links_[side]) {
        if (other != group) gain += growth(count(side, group, other), links_[side][other]);
      }
    }
    return gain;
  }

  Buffer<Colour> targets() const {
    const auto groups = static_cast<Colour>(sizes_.size());
    if (groups <= kTriedGroups) return singletons(groups).labels;
    Buffer<Colour> near(links_[0].begin(), links_[0].end());
    for (const Colour group : links_[1]) {
      if (links_[0][group] == 0.0) near.push_back(group);
    }
    const auto weight = [&](Colour group) {
      return static_cast<float>(links_[0][group] + links_[1][group]);
    };
    std::stable_sort(near.begin(), near.end(),
                     [&](Colour first, Colour second) { return weight(first) > weight(second); });
    near.resize(std::min<std::size_t>(near.size(), kTriedGroups));
    return near;
  }

  const Graph& graph_;
  Buffer<Colour>& labels_;
  Vertex halves_;  // the graph's vertices for each label
  std::unordered_map<std::uint64_t, double> counts_;
  std::vector<std::array<double, 2>> volumes_;
  std::vector<Vertex> sizes_;
  // The vertex at hand, by its own side.
  std::array<Tally, 2> links_;
  std::array<double, 2> degrees_{};
  double loop_ = 0.0;
};

}  // namespace

double refine_crossing_blocks(const Graph& graph, Partition& partition, const Team& team) {
  CrossingBlocks blocks(graph, partition);
  bool moved = true;
  for (int sweep = 0; moved && sweep < tuning::kMostPasses; ++sweep) {
    moved = false;
    for (Vertex vertex = 0; vertex < static_cast<Vertex>(partition.labels.size()); ++vertex) {
      team.check();
      moved |= blocks.visit(vertex);
    }
  }
  return blocks.loglik();
}

}  // namespace linkmix
