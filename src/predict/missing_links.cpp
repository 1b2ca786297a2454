#include "predict/missing_links.h"

#include <algorithm>
#include <array>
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
  LinkSearch(const Forecast& forecast, Offset count, const std::vector<Vertex>& sources,
             const Team& team)
      : graph_(forecast.graph()),
        forecast_(forecast),
        rates_(forecast.rates()),
        closure_(forecast.closure()),
        count_(count),
        team_(team),
        is_source_(graph_.size(), false),
        indices_(closure_ == nullptr ? 0 : graph_.size()),
        met_by_(graph_.size(), -1),
        done_(graph_.size(), false) {
    for (const Vertex source : sources) is_source_[source] = true;
    for (Vertex vertex = 0; sources.empty() && vertex < graph_.size(); ++vertex)
      is_source_[vertex] = forecast.side(vertex) == 0;
    for (int side = 0; side < count_sides(); ++side) rank_partners(side);
    if (closure_ != nullptr) rank_neighbours();
  }

  std::vector<MissingLink> run() {
    Ranking promising;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      team_.check();
      if (!is_source_[vertex] || forecast_.is_isolated(vertex)) continue;
      offer_reverses(vertex);
      list_shared(vertex);
      promising.emplace_back(bound(vertex, 0, [](Vertex) {}), vertex);
    }
    sort(promising);
    for (const auto& [most, vertex] : promising) {
      if (is_beaten(most)) break;
      search_from(vertex);
    }
    for (int side = 0; side < count_sides(); ++side) {
      for (const bool are_sources : {true, false}) search_isolated(side, are_sources);
    }
    std::sort_heap(best_.begin(), best_.end(), is_better);
    return best_;
  }

 private:
  // Whom the sources of one side can be joined to.
  struct Partners {
    std::vector<Ranking> by_colour;
    Ranking by_degree;
  };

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

  int count_sides() const { return forecast_.has_sides() ? 2 : 1; }

  bool can_pair(int side, Vertex other) const {
    return !forecast_.has_sides() || forecast_.side(other) != side;
  }

  bool is_isolated_source(Vertex vertex) const {
    return is_source_[vertex] && forecast_.is_isolated(vertex);
  }

  // Ranks only in the colours that the side's sources have.
  void rank_partners(int side) {
    const Theta& theta = rates_.theta();
    std::vector<bool> is_needed(theta.k, false);
    bool has_sources = false;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      if (!is_source_[vertex] || forecast_.side(vertex) != side) continue;
      has_sources = true;
      for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry)
        is_needed[theta.colours[entry]] = true;
    }
    if (!has_sources) return;
    Partners& partners = partners_[side];
    partners.by_colour.resize(theta.k);
    const SparseRows& rows = rates_.partners();
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      if (!can_pair(side, vertex)) continue;
      for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
        if (is_needed[rows.colours[entry]])
          partners.by_colour[rows.colours[entry]].emplace_back(rows.values[entry], vertex);
      }
      if (rates_.background(vertex, vertex) > 0.0)
        partners.by_degree.emplace_back(forecast_.degree(vertex), vertex);
    }
    for (Ranking& ranking : partners.by_colour) sort(ranking);
    sort(partners.by_degree);
  }

  // Lists each vertex's neighbours as partners: if directed, their receiving halves, the keenest
  // first wherever a source will read them.
  void rank_neighbours() {
    const Graph& whole = closure_->whole();
    around_ = whole.neighbours;
    if (!forecast_.is_directed()) return;
    for (Vertex& neighbour : around_) neighbour = 2 * neighbour + 1;
    for (Vertex vertex = 0; vertex < whole.size(); ++vertex) {
      team_.check();
      const auto begin = around_.begin() + whole.begin(vertex);
      const auto end = around_.begin() + whole.end(vertex);
      if (std::none_of(begin, end, [&](Vertex receiver) { return is_source_[receiver - 1]; }))
        continue;
      std::stable_sort(begin, end, [&](Vertex first, Vertex second) {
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
    const Partners& partners = partners_[forecast_.side(vertex)];
    double sum = 0.0;
    if (depth < partners.by_degree.size()) {
      sum = rates_.background(vertex, partners.by_degree[depth].second);
      meet(partners.by_degree[depth].second);
    }
    const Theta& theta = rates_.theta();
    for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
      const Ranking& ranking = partners.by_colour[theta.colours[entry]];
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

  // The isolated vertices of a side are all alike, and their partners rank by degree. Those that
  // are sources are searched apart from those that are not.
  void search_isolated(int side, bool are_sources) {
    std::vector<Vertex> isolated;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      if (forecast_.side(vertex) == side && forecast_.is_isolated(vertex) &&
          is_source_[vertex] == are_sources)
        isolated.push_back(vertex);
    }
    if (isolated.empty()) return;
    for (const auto& [degree, partner] : partners_of_isolated(side, are_sources)) {
      for (const Vertex vertex : isolated) {
        team_.check();
        if (!forecast_.has_sides() && is_isolated_source(partner) && vertex >= partner) break;
        if (forecast_.is_directed() && vertex / 2 == partner / 2) continue;
        if (!offer(vertex, partner)) return;
      }
    }
  }

  // A pair with an isolated source is left to that source, or of two to the one on the first side.
  Ranking partners_of_isolated(int side, bool are_sources) const {
    Ranking partners;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      if (!can_pair(side, vertex)) continue;
      if (is_isolated_source(vertex) ? are_sources && side == 0 : are_sources || is_source_[vertex])
        partners.emplace_back(forecast_.degree(vertex), vertex);
    }
    sort(partners);
    return partners;
  }

  const Graph& graph_;
  const Forecast& forecast_;
  const Rates& rates_;
  const Closure* closure_;
  Offset count_;
  const Team& team_;
  std::vector<bool> is_source_;
  std::array<Partners, 2> partners_;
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
                                            const Team& team, const std::vector<Vertex>& sources) {
  return LinkSearch(forecast, count, sources, team).run();
}

}  // namespace linkmix
