#include "blockmodel/block_em.h"

// For Armadillo alone: this runs on worker threads, and calls neither R nor its BLAS.
#include <RcppArmadillo.h>

#include <limits>

#include "model/likelihood.h"
#include "model/run.h"

namespace linkmix {
namespace {

// Columns `begin` to `end` of a k x n array, without a copy.
arma::mat columns(const double* values, Offset k, Offset begin, Offset end) {
  return {const_cast<double*>(values) + begin * k, static_cast<arma::uword>(k),
          static_cast<arma::uword>(end - begin), false, true};
}

class BlockEm {
 public:
  BlockEm(const Graph& graph, Colour k, Team& team)
      : graph_(graph),
        k_(k),
        team_(team),
        grain_(std::max<Offset>(1024, graph.size() / kMostParts + 1)),
        parts_((graph.size() + grain_ - 1) / grain_) {}

  // One EM step from `state` into `next`. Returns the log-likelihood of `state`, up to a constant.
  double step(const BlockState& state, BlockState& next) {
    next.k = state.k;
    next.theta.resize(state.theta.size());
    const arma::mat omega = columns(state.omega.data(), k_, 0, k_);
    team_.for_ranges(graph_.size(), grain_, [&](Vertex begin, Vertex end, int /*worker*/) {
      Part& part = parts_[begin / grain_];
      part.loglik = 0.0;
      part.pairs.zeros(k_, k_);
      // Short runs keep the products in the cache, and Ctrl-C prompt when k is large.
      for (Vertex first = begin; first < end; first += std::min(kRun, end - first)) {
        team_.check();
        expect(state, omega, first, first + std::min(kRun, end - first), next, part);
      }
    });
    arma::mat pairs(k_, k_, arma::fill::zeros);
    double loglik = 0.0;
    for (const Part& part : parts_) {
      pairs += part.pairs;
      loglik += part.loglik;
    }
    // The update would amplify any asymmetry that rounding leaves.
    arma::mat updated = omega % (pairs + pairs.t()) / 2;
    updated.clean(kNegligibleShare);
    next.omega.assign(updated.begin(), updated.end());
    normalise(next);
    return loglik / 2;
  }

  // The most that any k_ir differs between two states, as a share of the degree.
  double distance(const BlockState& first, const BlockState& second) const {
    const arma::rowvec first_totals = arma::sum(columns(first.omega.data(), k_, 0, k_));
    const arma::rowvec second_totals = arma::sum(columns(second.omega.data(), k_, 0, k_));
    double most = 0.0;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      double moved = 0.0;
      for (Offset r = 0, at = vertex * k_; r < k_; ++r, ++at) {
        moved = std::max(moved, std::abs(first.theta[at] * first_totals[r] -
                                         second.theta[at] * second_totals[r]));
      }
      if (moved > most * graph_.degrees[vertex] && graph_.degrees[vertex] > 0.0) {
        most = moved / graph_.degrees[vertex];
      }
    }
    return most;
  }

  // Replaces `state` by the point that repeats its step to `next` 2^doublings times over.
  void extrapolate(BlockState& state, const BlockState& next, int doublings) const {
    const auto stretch = [doublings](double before, double after) {
      if (before == 0.0) return after;
      double ratio = after / before;
      for (int doubling = 0; doubling < doublings; ++doubling) ratio *= ratio;
      return std::clamp(before * ratio, after / 4, after * 4);
    };
    std::transform(state.theta.begin(), state.theta.end(), next.theta.begin(), state.theta.begin(),
                   stretch);
    std::transform(state.omega.begin(), state.omega.end(), next.omega.begin(), state.omega.begin(),
                   stretch);
    normalise(state);
  }

  // Scales theta's columns to sum to 1, and omega to sum to 2m.
  void normalise(BlockState& state) const {
    arma::mat theta(state.theta.data(), k_, graph_.size(), false, true);
    arma::vec totals = arma::sum(theta, 1);
    totals.replace(0.0, 1.0);
    theta.each_col() /= totals;
    const double scale =
        graph_.volume / std::accumulate(state.omega.begin(), state.omega.end(), 0.0);
    for (double& value : state.omega) value *= scale;
  }

 private:
  static constexpr Offset kMostParts = 32;
  static constexpr Vertex kRun = 64;

  struct alignas(128) Part {
    arma::mat pairs;  // sum over edges of A_ij theta_i theta_j' / rate
    double loglik = 0.0;
  };

  // The E step for some vertices: writes their k_ir to next.theta.
  void expect(const BlockState& state, const arma::mat& omega, Vertex begin, Vertex end,
              BlockState& next, Part& part) const {
    const arma::mat theta = columns(state.theta.data(), k_, begin, end);
    const arma::mat partners = omega.t() * theta;
    arma::mat pulls(k_, end - begin, arma::fill::zeros);
    LogSum terms;
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      const double* partner = partners.colptr(vertex - begin);
      double* pull = pulls.colptr(vertex - begin);
      graph_.for_each_neighbour(vertex, [&](Vertex neighbour, double weight) {
        const double* row = &state.theta[neighbour * k_];
        const double rate = std::inner_product(row, row + k_, partner, 0.0);
        terms.add(weight, rate);
        const double scale = rate > 0.0 ? weight / rate : 0.0;
        for (Offset r = 0; r < k_; ++r) pull[r] += scale * row[r];
      });
    }
    part.loglik += terms.value();
    part.pairs += theta * pulls.t();
    arma::mat ends(&next.theta[begin * k_], k_, end - begin, false, true);
    ends = theta % (omega.t() * pulls);
    ends.clean(kNegligibleShare);
  }

  const Graph& graph_;
  Offset k_;
  Team& team_;
  Offset grain_;
  std::vector<Part> parts_;
};

}  // namespace

std::vector<double> count_between_colours(const Graph& graph, Buffer<double> colour_degrees,
                                          Colour k, const Team& team) {
  arma::mat shares(colour_degrees.data(), k, graph.size(), false, true);
  shares = arma::normalise(shares, 1);
  arma::mat counts(k, k, arma::fill::zeros);
  arma::vec around(k);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    around.zeros();
    graph.for_each_neighbour(
        vertex, [&](Vertex neighbour, double weight) { around += weight * shares.col(neighbour); });
    counts += shares.col(vertex) * around.t();
  }
  counts = (counts + counts.t()) / 2;
  return {counts.begin(), counts.end()};
}

Solution block_em(const Graph& graph, BlockState state, bool accelerated, const Stopping& stopping,
                  Progress& progress, Team& team) {
  constexpr int kMostDoublings = 6;
  BlockEm em(graph, state.k, team);
  em.normalise(state);
  BlockState safe;  // the plain step from the last point that did not lower the likelihood
  BlockState next;
  double best = -std::numeric_limits<double>::infinity();
  int doublings = 0;
  bool stretched = false;
  Run run;
  for (bool goes_on = true; goes_on;) {
    const double loglik = em.step(state, next);
    if (stretched && !(loglik >= best)) {
      state = safe;
      stretched = false;
      doublings = 0;
      continue;
    }
    best = loglik;
    goes_on = run.goes_on_after(em.distance(state, next), stopping, progress);
    std::swap(safe, next);
    // A long step stirs up the fast modes, and a plain one in between calms them.
    stretched = accelerated && !stretched && run.iterations > 5;
    if (stretched) {
      doublings = std::min(doublings + 1, kMostDoublings);
      em.extrapolate(state, safe, doublings);
    } else {
      state = safe;
    }
  }
  Solution solution;
  solution.parameters.theta = {from_dense(safe.theta, safe.k)};
  solution.parameters.omega = std::move(safe.omega);
  solution.iterations = run.iterations;
  solution.converged = run.converged;
  evaluate(graph, solution, team);
  return solution;
}

}  // namespace linkmix
