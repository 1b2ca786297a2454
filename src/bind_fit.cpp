#include "bind_request.h"
#include "model/sides.h"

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

// The same for a split graph: a row for each vertex and colour, with columns for each half.
Rcpp::List halves_to_r(const linkmix::Solution& solution, const linkmix::Flags& members) {
  const linkmix::Theta& theta = solution.parameters.theta;
  linkmix::PooledRows pooled(theta, solution.colour_degrees);
  const auto column = [&](auto result, const auto& values, int first_half, int step) {
    std::fill(result.begin(), result.end(), 0);
    for (linkmix::Vertex half = first_half; half < theta.size(); half += step) {
      for (linkmix::Offset entry = theta.begin(half); entry < theta.end(half); ++entry) {
        result[pooled.entry_of[entry]] = values[entry];
      }
    }
    return result;
  };
  const linkmix::Offset size = pooled.rows.entries();
  const auto side = [&](const linkmix::Buffer<double>& values, int half) {
    return column(linkmix::allocate<Rcpp::NumericVector>(size), values, half, 2);
  };
  return Rcpp::List::create(
      Rcpp::Named("vertex") = linkmix::row_numbers_to_r(pooled.rows),
      Rcpp::Named("community") = to_r<Rcpp::IntegerVector>(pooled.rows.colours, 1),
      Rcpp::Named("theta") = to_r<Rcpp::NumericVector>(to_theta(pooled.rows).values),
      Rcpp::Named("degree") = to_r<Rcpp::NumericVector>(pooled.rows.values),
      Rcpp::Named("member") = column(linkmix::allocate<Rcpp::LogicalVector>(size), members, 0, 1),
      Rcpp::Named("theta_out") = side(theta.values, 0),
      Rcpp::Named("theta_in") = side(theta.values, 1),
      Rcpp::Named("degree_out") = side(solution.colour_degrees, 0),
      Rcpp::Named("degree_in") = side(solution.colour_degrees, 1));
}

SEXP homes_to_r(const std::optional<linkmix::Homes>& homes, const linkmix::Buffer<double>& lent) {
  if (!homes) return R_NilValue;
  return Rcpp::List::create(
      Rcpp::Named("labels") = to_r<Rcpp::IntegerVector>(homes->groups.labels, 1),
      Rcpp::Named("beliefs") = linkmix::beliefs_to_r(homes->beliefs),
      Rcpp::Named("lent") = to_r<Rcpp::NumericVector>(lent),
      Rcpp::Named("trust") = Rcpp::NumericVector{homes->trust.edges, homes->trust.attributes},
      Rcpp::Named("share") = homes->share, Rcpp::Named("starts") = homes->starts);
}

}  // namespace

// Runs the restarts numbered `numbers` (from 0) and returns the best, with the history of all. It
// uses up the problem's graphs.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_fit_level(const Rcpp::List& posed, const Rcpp::List& settings,
                          const Rcpp::List& task, const std::vector<int>& numbers, SEXP report) {
  const Rcpp::List network = posed["network"];
  linkmix::Request request = linkmix::request_from_r(posed, settings, task);
  request.numbers = numbers;
  linkmix::Answer answer;
  linkmix::run_on_problem(posed, report, [&](linkmix::Problem& problem, linkmix::Team& team) {
    answer = fit_level(std::exchange(problem, {}), std::move(request), team);
  });
  const linkmix::FinishedFit& fit = answer.fit;
  const linkmix::Parameters& parameters = fit.solution.parameters;
  return Rcpp::List::create(
      Rcpp::Named("k") = parameters.theta.k,
      Rcpp::Named("memberships") =
          (linkmix::has_form(network, "directed") ? halves_to_r : memberships_to_r)(fit.solution,
                                                                                    fit.members),
      Rcpp::Named("homes") = homes_to_r(answer.homes, fit.lent),
      Rcpp::Named("keeps_rival") = answer.keeps_rival,
      Rcpp::Named("omega") = to_r<Rcpp::NumericVector>(parameters.omega),
      Rcpp::Named("background") = parameters.background,
      Rcpp::Named("degrees") = to_r<Rcpp::NumericVector>(fit.degrees),
      Rcpp::Named("loglik") = fit.solution.loglik,
      Rcpp::Named("saving") = fit.saving ? fit.saving->nats : NA_REAL,
      Rcpp::Named("converged") = fit.solution.converged,
      Rcpp::Named("stopped_by_gain") = fit.solution.stopped_by_gain,
      Rcpp::Named("components") = to_r<Rcpp::IntegerVector>(fit.components),
      Rcpp::Named("heavy_share") = fit.heavy_share,
      Rcpp::Named("history") = history_to_r(fit.history));
}

// [[Rcpp::export(rng = false)]]
bool core_has_vector_kernels() { return linkmix::has_vector_kernels(); }
