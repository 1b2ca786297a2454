#include "predict/closure.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "model/sides.h"
#include "runtime/thresholds.h"

namespace linkmix {
namespace {

// So many edges give the shares to two decimals.
constexpr Offset kSampledEdges = 20000;

// An edge's rate by the model, by its triangles, and by its reverse.
using Accounts = std::array<double, 3>;

Offset count_neighbours(const Graph& graph, Vertex vertex) {
  return graph.end(vertex) - graph.begin(vertex);
}

double resource_allocation(const Graph& graph, Vertex vertex, Vertex other) {
  if (count_neighbours(graph, vertex) > count_neighbours(graph, other)) std::swap(vertex, other);
  const bool searches = count_neighbours(graph, other) > 16 * count_neighbours(graph, vertex);
  const Vertex* theirs = graph.neighbours.data() + graph.begin(other);
  const Vertex* last = graph.neighbours.data() + graph.end(other);
  double index = 0.0;
  for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
    const Vertex wanted = graph.neighbours[arc];
    theirs = searches
                 ? std::lower_bound(theirs, last, wanted)
                 : std::find_if(theirs, last, [wanted](Vertex next) { return next >= wanted; });
    if (theirs == last) break;
    if (*theirs == wanted) index += 1 / static_cast<double>(count_neighbours(graph, wanted));
  }
  return index;
}

// The rate that a fit would give an edge if the edge's own ends were taken from its two vertices.
class RatesWithout {
 public:
  RatesWithout(const Rates& rates, const Buffer<double>& degrees)
      : rates_(rates), degrees_(degrees), sums_(rates.theta().column_sums()) {}

  double operator()(Vertex vertex, Vertex other, double weight) const {
    const double whole = rates_(vertex, other);
    if (!(whole > 0.0)) return 0.0;
    const Theta& theta = rates_.theta();
    const auto left = [](double share) { return std::max(1 - share, 0.0); };
    double rate = rates_.background(vertex, other) * left(weight / degrees_[vertex]) *
                  left(weight / degrees_[other]);
    for_each_shared(theta, vertex, theta, other, [&](Offset ours, Offset theirs) {
      const double taken = weight / whole / sums_[theta.colours[ours]];
      rate += theta.values[ours] * theta.values[theirs] * left(taken * theta.values[theirs]) *
              left(taken * theta.values[ours]);
    });
    return rate;
  }

 private:
  const Rates& rates_;
  const Buffer<double>& degrees_;
  std::vector<double> sums_;
};

// Evenly spaced edges whose ends both have another: the vertex with the first end, and its arc.
std::vector<std::pair<Vertex, Offset>> sample_edges(const Graph& graph, const Team& team) {
  const Offset stride = graph.arcs() / (2 * size_threshold(kSampledEdges)) + 1;
  std::vector<std::pair<Vertex, Offset>> sample;
  Offset seen = 0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    if (count_neighbours(graph, vertex) < 2) continue;
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      const Vertex other = graph.neighbours[arc];
      const bool is_first = graph.has_sides() ? graph.sides[vertex] == 0 : vertex < other;
      if (is_first && seen++ % stride == 0 && count_neighbours(graph, other) > 1)
        sample.emplace_back(vertex, arc);
    }
  }
  return sample;
}

// The likeliest mixture, by EM. The model starts with one edge, so that its share is never 0.
Accounts fit_shares(const std::vector<Accounts>& edges) {
  constexpr int kSteps = 100;
  Accounts shares{1.0, 1.0, 1.0};
  for (int step = 0; step < kSteps; ++step) {
    Accounts counts{1.0, 0.0, 0.0};
    for (const Accounts& edge : edges) {
      const double rate = std::inner_product(edge.begin(), edge.end(), shares.begin(), 0.0);
      // Where all three fail, only the model could be smoothed to explain the edge.
      if (!(rate > 0.0)) ++counts[0];
      for (std::size_t at = 0; rate > 0.0 && at < edge.size(); ++at)
        counts[at] += shares[at] * edge[at] / rate;
    }
    const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
    for (std::size_t at = 0; at < shares.size(); ++at) shares[at] = counts[at] / total;
  }
  return shares;
}

}  // namespace

Closure::Closure(const Graph& whole, const Graph& pairs, const Rates& rates,
                 const Buffer<double>& degrees, Team& team)
    : whole_(whole), pairs_(pairs) {
  for (Vertex half = 0; is_directed() && half < pairs.size(); ++half) {
    const auto own = static_cast<double>(count_neighbours(pairs, half));
    leans_.push_back((own + 0.5) /
                     (own + static_cast<double>(count_neighbours(pairs, half ^ 1)) + 1));
  }
  double reversible = 0.0;
  for (Vertex half = 0; is_directed() && half < pairs.size(); half += 2) {
    pairs.for_each_neighbour(half, [&](Vertex other, double /*weight*/) {
      reversible += static_cast<double>(other != half + 1);
    });
  }
  const double edges = pairs.volume * pairs.unit / 2;
  const double all_triangles = sum_of_triangles(team);
  const double per_triangle = all_triangles > 1e-9 ? edges / all_triangles : 0.0;
  const double per_reverse = edges / std::max(reversible, 1.0);

  const RatesWithout without(rates, degrees);
  const std::vector<std::pair<Vertex, Offset>> sample = sample_edges(pairs, team);
  std::vector<Accounts> accounts(sample.size());
  team.for_ranges(
      static_cast<Offset>(sample.size()), 64, [&](Offset begin, Offset end, int /*worker*/) {
        for (Offset at = begin; at < end; ++at) {
          const auto [vertex, arc] = sample[at];
          const Vertex other = pairs.neighbours[arc];
          accounts[at] = {(is_directed() ? kCrossingRate : 1.0) *
                              without(vertex, other, pairs.weight(arc) * pairs.unit),
                          per_triangle * triangles(vertex, other),
                          per_reverse * static_cast<double>(is_reversed(vertex, other))};
        }
      });
  const Accounts shares = fit_shares(accounts);
  model_share_ = shares[0];
  triangle_weight_ = shares[1] * per_triangle;
  reverse_weight_ = shares[2] * per_reverse;
}

double Closure::triangles(Vertex vertex, Vertex other) const {
  const int shift = is_directed() ? 1 : 0;
  if (vertex >> shift == other >> shift) return 0.0;
  return lean(vertex) * lean(other) * resource_allocation(whole_, vertex >> shift, other >> shift);
}

bool Closure::is_reversed(Vertex vertex, Vertex other) const {
  if (!is_directed() || other == vertex + 1) return false;
  const Vertex* all = pairs_.neighbours.data();
  return std::binary_search(all + pairs_.begin(other - 1), all + pairs_.end(other - 1), vertex + 1);
}

// Over all pairs, which is a sum over the neighbours that they share.
double Closure::sum_of_triangles(Team& team) const {
  return team.sum(whole_.size(), kVertexGrain, [&](Vertex shared) {
    const auto count = static_cast<double>(count_neighbours(whole_, shared));
    if (count < 2) return 0.0;
    if (!is_directed()) return (count - 1) / 2;
    double sending = 0.0;
    double looped = 0.0;
    for (Offset arc = whole_.begin(shared); arc < whole_.end(shared); ++arc) {
      const double share = lean(2 * whole_.neighbours[arc]);
      sending += share;
      looped += share * (1 - share);
    }
    return (sending * (count - sending) - looped) / count;
  });
}

}  // namespace linkmix
