#include "predict/missing_links.h"

#include <algorithm>
#include <functional>

#include "runtime/tally.h"
#include "runtime/thresholds.h"

namespace linkmix {
namespace {

// Vertices with a value each, largest first.
using Ranking = std::vector<std::pair<double, Vertex>>;

// A bound that is this close to the value to beat differs from it only by rounding.
constexpr double kRounding = 1e-12;

// A list of neighbours is short up to this length.
constexpr Offset kFew = 256;

// Fagin's threshold algorithm. A vertex walks down its colours' rankings, and its neighbours' lists
// of neighbours, side by side. No partner that it has not met can beat the sum at the present
// depth, so it stops when that is too small: a hub adds little to each pair, and is seldom read
// far.
class LinkSearch {
 public:
  LinkSearch(const Forecast& forecast, Offset count, const Team& team)
      : graph_(forecast.graph()),
        forecast_(forecast),
        rates_(forecast.rates()),
        closure_(forecast.closure()),
        count_(count),
        team_(team),
        rankings_(rates_.theta().k),
        indices_(closure_ == nullptr ? 0 : graph_.size()),
        met_by_(graph_.size(), -1),
        done_(graph_.size(), false) {
    const SparseRows& partners = rates_.partners();
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      if (forecast.has_sides() && forecast.side(vertex) == 0) continue;
      for (Offset entry = partners.begin(vertex); entry < partners.end(vertex); ++entry) {
        rankings_[partners.colours[entry]].emplace_back(partners.values[entry], vertex);
      }
      if (rates_.background(vertex, vertex) > 0.0)
        by_degree_.emplace_back(forecast.degree(vertex), vertex);
    }
    for (Ranking& ranking : rankings_) sort(ranking);
    sort(by_degree_);
    if (closure_ != nullptr) rank_neighbours();
  }

  std::vector<MissingLink> run() {
    Ranking promising;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      team_.check();
      if (forecast_.side(vertex) == 1 || forecast_.is_isolated(vertex)) continue;
      offer_reverses(vertex);
      list_shared(vertex);
      promising.emplace_back(bound(vertex, 0, [](Vertex) {}), vertex);
    }
    sort(promising);
    for (const auto& [most, vertex] : promising) {
      if (is_beaten(most)) break;
      search_from(vertex);
    }
    for (int side = 0; side <= static_cast<int>(forecast_.has_sides()); ++side)
      search_isolated(side);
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

  bool is_beaten(double most) const { return most <= to_beat() * (1 + kRounding); }

  // Lists each vertex's neighbours as partners: if directed, their receiving halves, the keenest
  // first.
  void rank_neighbours() {
    const Graph& whole = closure_->whole();
    around_ = whole.neighbours;
    if (!forecast_.is_directed()) return;
    for (Vertex& neighbour : around_) neighbour = 2 * neighbour + 1;
    for (Vertex vertex = 0; vertex < whole.size(); ++vertex) {
      team_.check();
      std::stable_sort(around_.begin() + whole.begin(vertex), around_.begin() + whole.end(vertex),
                       [&](Vertex first, Vertex second) {
                         return closure_->lean(first) > closure_->lean(second);
                       });
    }
  }

  void list_shared(Vertex vertex) {
    shared_.clear();
    if (closure_ == nullptr || closure_->pull(vertex) == 0.0) return;
    const Graph& whole = closure_->whole();
    const Vertex own = forecast_.is_directed() ? vertex / 2 : vertex;
    for (Offset arc = whole.begin(own); arc < whole.end(own); ++arc) {
      const Vertex neighbour = whole.neighbours[arc];
      const Offset size = whole.end(neighbour) - whole.begin(neighbour);
      if (size > 1) shared_.emplace_back(whole.begin(neighbour), size);
    }
  }

  // The most that shared neighbours add to a partner at `depth` or below, whom it shows to `meet`.
  template <typename Meet>
  double bound_shared(Vertex vertex, Offset depth, Meet&& meet) {
    const auto is_spent = [depth](const auto& list) { return list.second <= depth; };
    shared_.erase(std::remove_if(shared_.begin(), shared_.end(), is_spent), shared_.end());
    double sum = 0.0;
    for (const auto& [first, size] : shared_) {
      sum += closure_->pull(vertex) * closure_->lean(around_[first + depth]) /
             static_cast<double>(size);
      meet(around_[first + depth]);
    }
    return sum;
  }

  // The highest rate that a partner at `depth` or below can have. Shows `meet` those at that depth.
  template <typename Meet>
  double bound(Vertex vertex, std::size_t depth, Meet&& meet) {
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
    return forecast_.scale() * sum + bound_shared(vertex, static_cast<Offset>(depth), meet);
  }

  // Returns whether the pair is among the best so far.
  bool offer(Vertex vertex, Vertex other) {
    const double expected = forecast_(vertex, other);
    if (expected <= to_beat()) return false;
    if (std::pair(forecast_.side(other), other) < std::pair(forecast_.side(vertex), vertex))
      std::swap(vertex, other);
    best_.push_back({vertex, other, expected});
    std::push_heap(best_.begin(), best_.end(), is_better);
    if (static_cast<Offset>(best_.size()) > count_) {
      std::pop_heap(best_.begin(), best_.end(), is_better);
      best_.pop_back();
    }
    return true;
  }

  // A vertex is no partner of its neighbours, nor of itself.
  void rule_out(Vertex vertex) {
    graph_.for_each_neighbour(vertex,
                              [&](Vertex neighbour, double) { met_by_[neighbour] = vertex; });
    met_by_[forecast_.is_directed() ? vertex + 1 : vertex] = vertex;
  }

  // The arcs that would return one that the vertex receives have more than the bound allows for.
  template <typename Visit>
  void for_each_reverse(Vertex vertex, Visit&& visit) const {
    if (closure_ == nullptr || !forecast_.is_directed()) return;
    graph_.for_each_neighbour(vertex + 1, [&](Vertex sender, double) { visit(sender + 1); });
  }

  void offer_reverses(Vertex vertex) {
    if (closure_ != nullptr && forecast_.is_directed()) rule_out(vertex);
    for_each_reverse(vertex, [&](Vertex other) {
      if (met_by_[other] != vertex && !forecast_.is_isolated(other)) offer(vertex, other);
    });
  }

  // Reads the short lists whole, which tells most of their vertices apart from the best more
  // cheaply than their forecasts would.
  template <typename Meet>
  void meet_through_few(Vertex vertex, Meet&& meet) {
    const Offset few = size_threshold(kFew);
    const auto is_long = [few](const auto& list) { return list.second > few; };
    const auto first_short = std::stable_partition(shared_.begin(), shared_.end(), is_long);
    for (auto list = first_short; list != shared_.end(); ++list) {
      team_.check();
      const auto [first, size] = *list;
      for (Offset at = first; at < first + size; ++at)
        indices_.add(around_[at], 1 / static_cast<double>(size));
    }
    shared_.erase(first_short, shared_.end());
    const double rest = bound(vertex, 0, [](Vertex) {});
    for (const Vertex other : indices_) {
      if (!is_beaten(rest + closure_->pull(vertex) * closure_->lean(other) * indices_[other]))
        meet(other);
      met_by_[other] = vertex;
    }
    indices_.clear();
  }

  void search_from(Vertex vertex) {
    done_[vertex] = true;
    rule_out(vertex);
    for_each_reverse(vertex, [&](Vertex other) { met_by_[other] = vertex; });
    list_shared(vertex);
    const auto meet = [&](Vertex other) {
      if (done_[other] || std::exchange(met_by_[other], vertex) == vertex ||
          forecast_.is_isolated(other))
        return;
      team_.check();
      offer(vertex, other);
    };
    if (!shared_.empty()) meet_through_few(vertex, meet);
    for (std::size_t depth = 0; !is_beaten(bound(vertex, depth, meet)); ++depth) team_.check();
  }

  // The isolated vertices of a side are all alike, and their partners rank by degree.
  void search_isolated(int side) {
    std::vector<Vertex> isolated;
    Ranking partners;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      if (forecast_.side(vertex) == side && forecast_.is_isolated(vertex))
        isolated.push_back(vertex);
    }
    for (Vertex vertex = 0; !isolated.empty() && vertex < graph_.size(); ++vertex) {
      if (forecast_.has_sides() && forecast_.side(vertex) == side) continue;
      if (side == 0 || !forecast_.is_isolated(vertex))
        partners.emplace_back(forecast_.degree(vertex), vertex);
    }
    sort(partners);
    for (const auto& [degree, partner] : partners) {
      for (const Vertex vertex : isolated) {
        team_.check();
        if (!forecast_.has_sides() && forecast_.is_isolated(partner) && vertex >= partner) break;
        if (forecast_.is_directed() && vertex / 2 == partner / 2) continue;
        if (!offer(vertex, partner)) return;
      }
    }
  }

  const Graph& graph_;
  const Forecast& forecast_;
  const Rates& rates_;
  const Closure* closure_;
  Offset count_;
  const Team& team_;
  std::vector<Ranking> rankings_;
  Ranking by_degree_;
  Buffer<Vertex> around_;
  std::vector<std::pair<Offset, Offset>>
      shared_;  // where the lists in use begin there, and their sizes
  Tally indices_;
  std::vector<Vertex> met_by_;
  std::vector<bool> done_;
  std::vector<MissingLink> best_;  // a heap with the worst on top
};

}  // namespace

std::vector<MissingLink> find_missing_links(const Forecast& forecast, Offset count,
                                            const Team& team) {
  return LinkSearch(forecast, count, team).run();
}

}  // namespace linkmix
