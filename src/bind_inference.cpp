#include "binding.h"
#include "fit/leave_out.h"
#include "members/shares.h"
#include "model/sides.h"

namespace {

// Reads `count` numbers from 1 to `most`, as indices.
std::vector<int> indices_from_r(const Rcpp::List& list, const char* name, int count, int most) {
  const int* first = INTEGER(linkmix::typed_field(list, name, INTSXP, count));
  std::vector<int> indices(first, first + count);
  for (int& index : indices) {
    linkmix::require_intact(index >= 1 && index <= most, name);
    --index;
  }
  return indices;
}

}  // namespace

// `fit` is from core_view(), with the `rivals` of its communities.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_share_posterior(const Rcpp::List& fit, int threads) {
  using linkmix::to_r;
  const linkmix::SavedFit saved(fit);
  const linkmix::Colour k = saved.parameters.theta.k;
  const std::vector<int> rivals = indices_from_r(fit, "rivals", k, k);
  linkmix::SharePosterior posterior;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    posterior = share_posterior(build_graph(saved.edges, team), saved.rates(team), rivals, team);
  });
  return Rcpp::List::create(
      Rcpp::Named("vertex") = linkmix::row_numbers_to_r(posterior.means),
      Rcpp::Named("community") = to_r<Rcpp::IntegerVector>(posterior.means.colours, 1),
      Rcpp::Named("mean") = to_r<Rcpp::NumericVector>(posterior.means.values),
      Rcpp::Named("size") = to_r<Rcpp::NumericVector>(posterior.sizes));
}

// `stack` is from stacked(), of the vertices or halves that `fit` has rows for.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_layer_ends(const Rcpp::List& fit, const Rcpp::List& stack, int threads) {
  const linkmix::SavedFit saved(fit);
  const linkmix::EdgeList edges = linkmix::edges_from_r(stack);
  const std::vector<int> origins =
      indices_from_r(stack, "vertex", edges.vertices, saved.edges.vertices);
  linkmix::SparseRows ends;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    ends = layer_ends(build_graph(edges, team), origins, saved.rates(team), team);
  });
  return Rcpp::List::create(
      Rcpp::Named("copy") = linkmix::row_numbers_to_r(ends),
      Rcpp::Named("community") = linkmix::to_r<Rcpp::IntegerVector>(ends.colours, 1),
      Rcpp::Named("degree") = linkmix::to_r<Rcpp::NumericVector>(ends.values));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_leave_out(const Rcpp::List& fit, double least_gain, bool keeps_colours,
                          int threads) {
  using linkmix::to_r;
  linkmix::SavedFit saved(fit);
  const linkmix::UnobservedInput unobserved(Rcpp::as<Rcpp::List>(fit["network"]));
  const Rcpp::List control = fit["control"];
  const linkmix::Stopping stopping{Rcpp::as<double>(control["tolerance"]),
                                   Rcpp::as<int>(control["max_iterations"]), least_gain};
  linkmix::ObservedFit observed;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    observed = leave_out(build_graph(saved.edges, team), unobserved.build(team),
                         std::move(saved.parameters), stopping, keeps_colours, team);
  });
  linkmix::Buffer<double>& theta = observed.parameters.theta.values;
  if (saved.edges.has_sides()) {
    for (double& value : theta) value *= std::sqrt(linkmix::kCrossingRate);
  }
  return Rcpp::List::create(
      Rcpp::Named("theta") = to_r<Rcpp::NumericVector>(theta),
      Rcpp::Named("degree") = to_r<Rcpp::NumericVector>(observed.colour_degrees),
      Rcpp::Named("unseen_degrees") = to_r<Rcpp::NumericVector>(observed.unseen_degrees),
      Rcpp::Named("background") = observed.parameters.background,
      Rcpp::Named("gain") = observed.gain, Rcpp::Named("converged") = observed.converged);
}
