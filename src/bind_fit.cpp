#include "bind_options.h"
#include "fit/fit.h"

namespace {

using linkmix::to_r;

Rcpp::List history_to_r(const std::vector<linkmix::RestartRecord>& history) {
  using linkmix::field_to_r;
  using Record = linkmix::RestartRecord;
  return Rcpp::List::create(
      Rcpp::Named("loglik") = field_to_r<Rcpp::NumericVector>(history, &Record::loglik),
      Rcpp::Named("iterations") = field_to_r<Rcpp::IntegerVector>(history, &Record::iterations),
      Rcpp::Named("converged") = field_to_r<Rcpp::LogicalVector>(history, &Record::converged),
      Rcpp::Named("score") = field_to_r<Rcpp::NumericVector>(history, &Record::score));
}

Rcpp::List memberships_to_r(const linkmix::Solution& solution, const linkmix::Flags& members) {
  const linkmix::Theta& theta = solution.parameters.theta;
  return Rcpp::List::create(
      Rcpp::Named("vertex") = linkmix::row_numbers_to_r(theta),
      Rcpp::Named("community") = to_r<Rcpp::IntegerVector>(theta.colours, 1),
      Rcpp::Named("theta") = to_r<Rcpp::NumericVector>(theta.values),
      Rcpp::Named("degree") = to_r<Rcpp::NumericVector>(solution.colour_degrees),
      Rcpp::Named("member") = to_r<Rcpp::LogicalVector>(members));
}

}  // namespace

// Runs the restarts numbered `numbers` (from 0) and returns the best, with the history of all.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_fit(const Rcpp::List& network, const Rcpp::List& settings, const Rcpp::List& task,
                    const std::vector<int>& numbers, int threads, SEXP report) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  linkmix::FitOptions options = linkmix::options_from_r(settings, task, edges.vertices);
  linkmix::FinishedFit fit;
  linkmix::run_interruptibly(threads, report, [&](linkmix::Team& team) {
    fit = fit_graph(build_graph(edges, team), std::move(options), numbers, team);
  });
  const linkmix::Parameters& parameters = fit.solution.parameters;
  return Rcpp::List::create(
      Rcpp::Named("k") = parameters.theta.k,
      Rcpp::Named("memberships") = memberships_to_r(fit.solution, fit.members),
      Rcpp::Named("omega") = to_r<Rcpp::NumericVector>(parameters.omega),
      Rcpp::Named("background") = parameters.background,
      Rcpp::Named("degrees") = to_r<Rcpp::NumericVector>(fit.degrees),
      Rcpp::Named("loglik") = fit.solution.loglik,
      Rcpp::Named("length") = fit.description_length.value_or(NA_REAL),
      Rcpp::Named("converged") = fit.solution.converged,
      Rcpp::Named("stopped_by_gain") = fit.solution.stopped_by_gain,
      Rcpp::Named("components") = to_r<Rcpp::IntegerVector>(fit.components),
      Rcpp::Named("heavy_share") = fit.heavy_share,
      Rcpp::Named("history") = history_to_r(fit.history));
}

// [[Rcpp::export(rng = false)]]
bool core_has_vector_kernels() { return linkmix::has_vector_kernels(); }
