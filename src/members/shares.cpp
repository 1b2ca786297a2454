#include "members/shares.h"

#include <cmath>

#include "model/build_rows.h"
#include "model/sides.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

using Row = std::vector<std::pair<Colour, double>>;

// What the fit says of the vertices of a graph, which may be copies of its own.
struct Components {
  Components(const Rates& rates, const std::vector<Vertex>& origins)
      : rates(rates),
        origins(origins),
        sums(rates.partners().column_sums()),
        tops(rates.theta().size(), -1) {
    const SparseRows& partners = rates.partners();
    for (Vertex vertex = 0; vertex < partners.size(); ++vertex) {
      double most = 0.0;
      for (Offset entry = partners.begin(vertex); entry < partners.end(vertex); ++entry) {
        const double ends = partners.values[entry] * sums[partners.colours[entry]];
        if (ends > most) tops[vertex] = partners.colours[entry];
        most = std::max(most, ends);
      }
    }
  }

  Vertex origin(Vertex vertex) const { return origins.empty() ? vertex : origins[vertex]; }

  // The vertex's colours in the fit, with their k_iz.
  void list_own(Vertex vertex, Row& row) const {
    const Theta& theta = rates.theta();
    for (Offset entry = theta.begin(origin(vertex)); entry < theta.end(origin(vertex)); ++entry) {
      row.emplace_back(theta.colours[entry], theta.values[entry] * sums[theta.colours[entry]]);
    }
  }

  const Rates& rates;
  const std::vector<Vertex>& origins;
  std::vector<double> sums;
  std::vector<Colour> tops;
};

class Mixture {
 public:
  Mixture(const Graph& graph, const Components& fit)
      : graph_(graph), fit_(fit), slots_(fit.sums.size(), -1) {}

  // `row` has the colours that the vertex may take, and its first guess at their ends. It is
  // emptied.
  void load(Vertex vertex, Row& row) {
    for (const Colour colour : colours) slots_[colour] = -1;
    colours.clear();
    ends.clear();
    std::sort(row.begin(), row.end());
    for (const auto& [colour, value] : row) {
      if (slots_[colour] < 0) {
        slots_[colour] = static_cast<int>(colours.size());
        colours.push_back(colour);
        ends.push_back(0.0);
      }
      ends.back() += value;
    }
    row.clear();
    settled_.assign(colours.size(), 0.0);
    edges_.clear();
    parts_.clear();
    degree_ = graph_.degrees[vertex];
    const double guessed = std::accumulate(ends.begin(), ends.end(), 0.0);
    for (double& value : ends) value *= degree_ / guessed;
    graph_.for_each_neighbour(
        vertex, [&](Vertex other, double weight) { add_edge(fit_.origin(other), weight); });
  }

  // EM, with `prior` further ends of each colour.
  void solve(double prior) {
    for (double& value : ends) value += prior;
    for (int round = 0; round < tuning::kMostShareRounds; ++round) {
      if (step(prior) < tuning::kShareChange * degree_ || edges_.empty()) break;
    }
  }

  // Returns the largest change.
  double step(double prior) {
    next_ = settled_;
    doubts.assign(ends.size(), 0.0);
    std::size_t first = 0;
    for (const auto& [last, weight, background] : edges_) {
      double rate = background;
      for (std::size_t at = first; at < last; ++at)
        rate += ends[parts_[at].first] * parts_[at].second;
      for (std::size_t at = first; at < last && rate > 0.0; ++at) {
        const double chance = ends[parts_[at].first] * parts_[at].second / rate;
        next_[parts_[at].first] += weight * chance;
        doubts[parts_[at].first] += weight * chance * (1 - chance);
      }
      first = last;
    }
    double change = 0.0;
    for (std::size_t slot = 0; slot < ends.size(); ++slot) {
      change = std::max(change, std::abs(next_[slot] + prior - ends[slot]));
      ends[slot] = next_[slot] + prior;
    }
    return change;
  }

  std::vector<Colour> colours;
  std::vector<double> ends;
  std::vector<double> doubts;  // the variance of the ends that the edges' unknown colours add

 private:
  struct Edge {
    std::size_t last;  // of its parts
    double weight;
    double background;
  };

  void add_edge(Vertex other, double weight) {
    const SparseRows& partners = fit_.rates.partners();
    const std::size_t first = parts_.size();
    const auto add = [&](Offset entry) {
      const Colour colour = partners.colours[entry];
      if (slots_[colour] >= 0)
        parts_.emplace_back(slots_[colour], partners.values[entry] / fit_.sums[colour]);
    };
    // A hub's row may be far longer than its neighbour's.
    if (partners.end(other) - partners.begin(other) > 8 * static_cast<Offset>(colours.size())) {
      for (const Colour colour : colours) {
        if (const Offset entry = partners.find(other, colour); entry >= 0) add(entry);
      }
    } else {
      for (Offset entry = partners.begin(other); entry < partners.end(other); ++entry) add(entry);
    }
    const double background = fit_.rates.background_per_end(other) * degree_;
    if (parts_.size() == first + 1 && background == 0.0) {
      settled_[parts_.back().first] += weight;
      parts_.pop_back();
    } else if (parts_.size() > first) {
      edges_.push_back({parts_.size(), weight, background});
    }
  }

  const Graph& graph_;
  const Components& fit_;
  std::vector<int> slots_;  // by colour
  std::vector<double> settled_;
  std::vector<double> next_;
  std::vector<Edge> edges_;  // that may have several colours
  std::vector<std::pair<int, double>> parts_;
  double degree_ = 0.0;
};

// The weight that is worth one edge at this vertex: the variance of its weights over their mean,
// given the rates, and at least its lightest edge.
double unit_at(const Graph& graph, const Rates& rates, Vertex vertex) {
  if (graph.weights.empty()) return 1.0;
  const double scale = (graph.has_sides() ? kCrossingRate : 1.0) / graph.unit;
  double lightest = graph.degrees[vertex];
  double excess = 0.0;
  graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
    lightest = std::min(lightest, weight);
    excess += weight * (weight - scale * rates(vertex, other));
  });
  return std::max(excess / graph.degrees[vertex], lightest);
}

}  // namespace

SharePosterior share_posterior(const Graph& graph, const Rates& rates,
                               const std::vector<Colour>& rivals, Team& team) {
  const std::vector<Vertex> own;
  const Components fit(rates, own);
  PerWorker<Mixture> mixtures(team);
  PerWorker<Row> rows(team);
  // Each colour is listed twice, with its mean and its size.
  const SparseRows both =
      build_rows(graph, rates.theta().k, team, [&](Vertex vertex, SparseRows& part, int worker) {
        team.check();
        if (graph.degrees[vertex] == 0.0) return;
        Row& row = rows.get(worker);
        fit.list_own(vertex, row);
        if (row.size() == 1) {
          Colour rival = rivals[row[0].first];
          graph.for_each_neighbour(vertex, [&](Vertex other, double /*weight*/) {
            if (fit.tops[other] >= 0 && fit.tops[other] != row[0].first) rival = fit.tops[other];
          });
          row.emplace_back(rival, 0.0);
        }
        Mixture& mixture = mixtures.get(worker, graph, fit);
        mixture.load(vertex, row);
        const double unit = unit_at(graph, rates, vertex);
        mixture.solve(unit / static_cast<double>(mixture.colours.size()));
        const double total = graph.degrees[vertex] + unit;
        for (std::size_t slot = 0; slot < mixture.colours.size(); ++slot) {
          // The beta distribution that has the posterior's mode and curvature on the logit scale.
          const double mean = std::min(mixture.ends[slot] / total, 1.0);
          const double lost = mixture.doubts[slot] / std::max(mean * (1 - mean), kLeastShare);
          part.append(mixture.colours[slot], mean);
          part.append(mixture.colours[slot], std::max((total - lost) / unit, 1.0));
        }
      });
  SharePosterior posterior;
  posterior.means.k = both.k;
  for (Vertex vertex = 0; vertex < both.size(); ++vertex) {
    for (Offset entry = both.begin(vertex); entry < both.end(vertex); entry += 2) {
      posterior.means.append(both.colours[entry], both.values[entry]);
      posterior.sizes.push_back(both.values[entry + 1]);
    }
    posterior.means.end_row();
  }
  return posterior;
}

SparseRows layer_ends(const Graph& stack, const std::vector<Vertex>& origins, const Rates& rates,
                      Team& team) {
  const Components fit(rates, origins);
  PerWorker<Mixture> mixtures(team);
  PerWorker<Row> rows(team);
  return build_rows(stack, rates.theta().k, team, [&](Vertex vertex, SparseRows& part, int worker) {
    team.check();
    Row& row = rows.get(worker);
    fit.list_own(vertex, row);
    // The edges of a layer that had no weight in the fit may have no colour in it.
    stack.for_each_neighbour(vertex, [&](Vertex other, double weight) {
      const Colour top = fit.tops[origins[other]];
      if (top >= 0 && rates(origins[vertex], origins[other]) == 0.0)
        row.emplace_back(top, weight * stack.unit);
    });
    if (row.empty()) return;
    Mixture& mixture = mixtures.get(worker, stack, fit);
    mixture.load(vertex, row);
    mixture.solve(0.0);
    // EM only nears 0, and what it leaves would differ between layers for no reason.
    const double arcs = static_cast<double>(stack.end(vertex) - stack.begin(vertex)) + 1;
    for (double& ends : mixture.ends) {
      if (ends < tuning::kLeastLayerEnds * stack.degrees[vertex] / arcs) ends = 0.0;
    }
    mixture.step(0.0);
    for (std::size_t slot = 0; slot < mixture.colours.size(); ++slot) {
      if (mixture.ends[slot] > 0.0)
        part.append(mixture.colours[slot], mixture.ends[slot] * stack.unit);
    }
  });
}

}  // namespace linkmix
