#include "fit/leave_out.h"

#include <array>
#include <cmath>

#include "model/rates.h"
#include "model/sides.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

class ObservedEm {
 public:
  ObservedEm(const Graph& graph, const Unobserved& unobserved, Parameters start, Team& team)
      : graph_(graph),
        unobserved_(unobserved),
        team_(team),
        crossing_(graph.has_sides() ? kCrossingRate : 1.0),
        degrees_(graph.degrees) {
    fit.parameters = std::move(start);
    for (double& degree : degrees_) degree *= graph.unit;
    fit.colour_degrees.resize(theta().entries());
    fit.unseen_degrees.assign(graph.size(), 0.0);
    exposures_.resize(theta().entries());
    background_exposures_.resize(graph.size());
    least_exposures_.resize(graph.size());
    std::array<double, 2> sizes{};
    std::array<double, 2> flagged{};
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      sizes[side(vertex)] += 1.0;
      flagged[side(vertex)] += static_cast<double>(unobserved.is_flagged(vertex));
    }
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      double hidden = unobserved.is_flagged(vertex) ? flagged[facing(vertex)] : 0.0;
      for_each_listed(vertex, [&](Vertex /*other*/) { hidden += 1.0; });
      least_exposures_[vertex] = tuning::kLeastExposure *
                                 std::max(sizes[facing(vertex)] - hidden, 1.0) /
                                 sizes[facing(vertex)];
    }
  }

  // The E step. Returns the sum over the edges of A_ij log(rate), but for a constant.
  double colour_edges() {
    const Rates rates(fit.parameters, degrees_, volume(), team_);
    Buffer<double>& ends = fit.colour_degrees;
    std::fill(ends.begin(), ends.end(), 0.0);
    const double sum = team_.sum(graph_.size(), vertex_grain(graph_), [&](Vertex vertex) {
      team_.check();
      double own = 0.0;
      graph_.for_each_neighbour(vertex, [&](Vertex other, double weight) {
        const double rate = rates(vertex, other);
        if (rate <= 0.0) return;
        own += weight * std::log(rate);
        rates.for_each_colour(vertex, other, [&](Offset entry, double part) {
          ends[entry] += weight * graph_.unit * (part / rate);
        });
      });
      return own;
    });
    return sum * graph_.unit / 2;
  }

  // Finds the exposures and the unseen degrees. Returns the edges expected of the observed pairs.
  double expose() {
    sum_sides();
    const double background = fit.parameters.background / volume();
    return team_.sum(graph_.size(), kVertexGrain, [&](Vertex vertex) {
      team_.check();
      const Sums& all = all_[facing(vertex)];
      const Sums* flagged = unobserved_.is_flagged(vertex) ? &flagged_[facing(vertex)] : nullptr;
      for (Offset entry = theta().begin(vertex); entry < theta().end(vertex); ++entry) {
        exposures_[entry] = flagged == nullptr ? 0.0 : flagged->theta[theta().colours[entry]];
      }
      double hidden = flagged == nullptr ? 0.0 : flagged->degrees;
      for_each_listed(vertex, [&](Vertex other) {
        hidden += degrees_[other];
        for_each_shared(theta(), vertex, theta(), other, [&](Offset own, Offset theirs) {
          exposures_[own] += theta().values[theirs];
        });
      });
      // So far the sums are of the unobserved pairs.
      double seen = 0.0;
      double unseen = 0.0;
      const auto exposure = [&](double own, double total, double left_out) {
        seen += crossing_ * own * (total - left_out);
        unseen += crossing_ * own * left_out;
        return crossing_ * std::max(total - left_out, least_exposures_[vertex] * total);
      };
      for (Offset entry = theta().begin(vertex); entry < theta().end(vertex); ++entry) {
        exposures_[entry] =
            exposure(theta().values[entry], all.theta[theta().colours[entry]], exposures_[entry]);
      }
      background_exposures_[vertex] = exposure(background * degrees_[vertex], all.degrees, hidden);
      fit.unseen_degrees[vertex] = unseen;
      return seen / 2;
    });
  }

  // The edges expected of all pairs.
  double expect_all() const {
    const Sums& first = all_[0];
    const Sums& second = all_[graph_.has_sides() ? 1 : 0];
    const double background = fit.parameters.background * first.degrees * second.degrees / volume();
    return crossing_ * crossing_ / 2 *
           std::inner_product(first.theta.begin(), first.theta.end(), second.theta.begin(),
                              background);
  }

  // Half an M step on the log scale, since all rows move at once. Returns how far a whole one would
  // move a k_iz, as a share of its degree.
  double step() {
    Theta& rows = fit.parameters.theta;
    double residual = 0.0;
    double strays = 0.0;
    double exposed = 0.0;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      team_.check();
      const double degree = graph_.degrees[vertex] * graph_.unit;
      strays += degree;
      exposed += degrees_[vertex] * background_exposures_[vertex];
      for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
        strays -= fit.colour_degrees[entry];
        if (exposures_[entry] <= 0.0 || degree <= 0.0) continue;
        const double ends = std::max(fit.colour_degrees[entry], kNegligibleShare * degree);
        residual =
            std::max(residual, std::abs(ends - rows.values[entry] * exposures_[entry]) / degree);
        rows.values[entry] = std::sqrt(rows.values[entry] * ends / exposures_[entry]);
      }
      degrees_[vertex] = degree + fit.unseen_degrees[vertex];
    }
    if (fit.parameters.background > 0.0) {
      fit.parameters.background =
          std::max(strays, 0.0) * (all_[0].degrees + all_[1].degrees) / exposed;
    }
    return residual;
  }

  // A colour can be scaled up on one side and down on the other, so both get the same sum.
  void balance_sides() {
    Theta& rows = fit.parameters.theta;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
        const double theirs = all_[facing(vertex)].theta[rows.colours[entry]];
        if (theirs > 0.0)
          rows.values[entry] *= std::sqrt(theirs / all_[side(vertex)].theta[rows.colours[entry]]);
      }
    }
  }

  ObservedFit fit;

 private:
  struct Sums {
    std::vector<double> theta;
    double degrees = 0.0;
  };

  const Theta& theta() const { return fit.parameters.theta; }
  int side(Vertex vertex) const { return graph_.has_sides() ? graph_.sides[vertex] : 0; }
  int facing(Vertex vertex) const { return graph_.has_sides() ? 1 - side(vertex) : 0; }
  double volume() const { return std::accumulate(degrees_.begin(), degrees_.end(), 0.0); }

  template <typename Visit>
  void for_each_listed(Vertex vertex, Visit&& visit) const {
    if (unobserved_.listed.size() == 0) return;
    unobserved_.listed.for_each_neighbour(vertex,
                                          [&](Vertex other, double /*weight*/) { visit(other); });
  }

  void sum_sides() {
    all_.fill({std::vector<double>(theta().k, 0.0)});
    flagged_ = all_;
    const auto add = [&](Vertex vertex, Sums& sums) {
      sums.degrees += degrees_[vertex];
      for (Offset entry = theta().begin(vertex); entry < theta().end(vertex); ++entry) {
        sums.theta[theta().colours[entry]] += theta().values[entry];
      }
    };
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      add(vertex, all_[side(vertex)]);
      if (unobserved_.is_flagged(vertex)) add(vertex, flagged_[side(vertex)]);
    }
  }

  const Graph& graph_;
  const Unobserved& unobserved_;
  Team& team_;
  double crossing_;
  Buffer<double> degrees_;  // seen and unseen, by which the background goes
  std::array<Sums, 2> all_;
  std::array<Sums, 2> flagged_;
  Buffer<double> exposures_;
  Buffer<double> background_exposures_;
  Buffer<double> least_exposures_;  // as shares of a colour's sum
};

}  // namespace

ObservedFit leave_out(const Graph& graph, const Unobserved& unobserved, Parameters start,
                      const Stopping& stopping, bool keeps_colours, Team& team) {
  ObservedEm em(graph, unobserved, std::move(start), team);
  double logs = em.colour_edges();
  double loglik = logs - em.expose();
  const double first = logs - em.expect_all();
  // Rates settle after the likelihood has, so the gain that ends a run is far below the usual one.
  const double least_gain = std::pow(stopping.least_gain, 3) * graph.volume * graph.unit / 2;
  for (int iteration = 1; iteration <= stopping.max_iterations; ++iteration) {
    const double residual = em.step();
    const double expected = em.expose();
    if (!keeps_colours) logs = em.colour_edges();
    const double gain = std::abs(logs - expected - loglik);
    loglik = logs - expected;
    em.fit.converged = residual < stopping.tolerance || gain < least_gain;
    if (residual < stopping.tolerance ||
        (gain < least_gain && iteration * graph.arcs() > stopping.least_arcs))
      break;
  }
  if (keeps_colours) loglik += em.colour_edges() - logs;
  em.balance_sides();
  em.fit.gain = loglik - first;
  return std::move(em.fit);
}

}  // namespace linkmix
