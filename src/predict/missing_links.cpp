#include "predict/missing_links.h"

#include <algorithm>
#include <functional>

namespace linkmix {
namespace {

// Vertices with a value each, largest first.
using Ranking = std::vector<std::pair<double, Vertex>>;

// Fagin's threshold algorithm. A vertex walks down its colours' rankings side by side; no partner
// that it has not met can beat the sum at the present depth, so it stops when that is too small.
class LinkSearch {
 public:
  LinkSearch(const Graph& graph, const Forecast& forecast, Offset count, const Team& team)
      : graph_(graph),
        forecast_(forecast),
        rates_(forecast.rates()),
        count_(count),
        team_(team),
        rankings_(rates_.theta().k),
        met_by_(graph.size(), -1),
        done_(graph.size(), false) {
    const SparseRows& partners = rates_.partners();
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      for (Offset entry = partners.begin(vertex); entry < partners.end(vertex); ++entry) {
        rankings_[partners.colours[entry]].emplace_back(partners.values[entry], vertex);
      }
      if (rates_.background(vertex, vertex) > 0.0) {
        by_degree_.emplace_back(graph.degrees[vertex], vertex);
      }
    }
    for (Ranking& ranking : rankings_) sort(ranking);
    sort(by_degree_);
  }

  std::vector<MissingLink> run() {
    Ranking promising;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      promising.emplace_back(bound(vertex, 0, [](Vertex) {}), vertex);
    }
    sort(promising);
    for (const auto& [most, vertex] : promising) {
      if (most <= to_beat()) break;
      search_from(vertex);
    }
    search_isolated();
    std::sort_heap(best_.begin(), best_.end(), is_better);
    return best_;
  }

 private:
  static bool is_better(const MissingLink& first, const MissingLink& second) {
    return std::tie(second.expected, first.from, first.to) <
           std::tie(first.expected, second.from, second.to);
  }

  void sort(Ranking& ranking) const {
    team_.check();
    std::sort(ranking.begin(), ranking.end(), std::greater<>());
  }

  double to_beat() const {
    return static_cast<Offset>(best_.size()) < count_ ? 0.0 : best_.front().expected;
  }

  // The highest rate that a partner at `depth` or below can have. Shows `meet` those at that depth.
  template <typename Meet>
  double bound(Vertex vertex, std::size_t depth, Meet&& meet) const {
    double sum = 0.0;
    if (depth < by_degree_.size()) {
      sum = rates_.background(vertex, by_degree_[depth].second);
      meet(by_degree_[depth].second);
    }
    const Theta& theta = rates_.theta();
    for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
      const Ranking& ranking = rankings_[theta.colours[entry]];
      if (depth >= ranking.size()) continue;
      sum += theta.values[entry] * ranking[depth].first;
      meet(ranking[depth].second);
    }
    return sum;
  }

  // Returns whether the pair is among the best so far.
  bool offer(Vertex vertex, Vertex other) {
    const double expected = forecast_(vertex, other);
    if (expected <= to_beat()) return false;
    best_.push_back({std::min(vertex, other), std::max(vertex, other), expected});
    std::push_heap(best_.begin(), best_.end(), is_better);
    if (static_cast<Offset>(best_.size()) > count_) {
      std::pop_heap(best_.begin(), best_.end(), is_better);
      best_.pop_back();
    }
    return true;
  }

  void search_from(Vertex vertex) {
    done_[vertex] = true;
    graph_.for_each_neighbour(vertex,
                              [&](Vertex neighbour, double) { met_by_[neighbour] = vertex; });
    const auto meet = [&](Vertex other) {
      if (done_[other] || std::exchange(met_by_[other], vertex) == vertex) return;
      offer(vertex, other);
    };
    for (std::size_t depth = 0;; ++depth) {
      team_.check();
      const double most = bound(vertex, depth, meet);
      if (most <= to_beat()) return;
    }
  }

  // Isolated vertices are all alike, and their partners rank by degree.
  void search_isolated() {
    std::vector<Vertex> isolated;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      if (forecast_.is_isolated(vertex)) isolated.push_back(vertex);
    }
    if (isolated.empty()) return;
    Ranking partners;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      partners.emplace_back(forecast_.degree(vertex), vertex);
    }
    sort(partners);
    for (const auto& [degree, partner] : partners) {
      for (const Vertex vertex : isolated) {
        team_.check();
        if (forecast_.is_isolated(partner) && vertex >= partner) break;
        if (!offer(vertex, partner)) return;
      }
    }
  }

  const Graph& graph_;
  const Forecast& forecast_;
  const Rates& rates_;
  Offset count_;
  const Team& team_;
  std::vector<Ranking> rankings_;
  Ranking by_degree_;
  std::vector<Vertex> met_by_;
  std::vector<bool> done_;
  std::vector<MissingLink> best_;  // a heap with the worst on top
};

}  // namespace

std::vector<MissingLink> find_missing_links(const Graph& graph, const Forecast& forecast,
                                            Offset count, const Team& team) {
  return LinkSearch(graph, forecast, count, team).run();
}

}  // namespace linkmix
