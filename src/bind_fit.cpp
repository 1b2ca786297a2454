#include <string>

#include "bind_options.h"
#include "fit/restarts.h"
#include "fit/search_k.h"
#include "model/description.h"
#include "model/likelihood.h"
#include "model/member_rule.h"
#include "model/recolour.h"

namespace {

using linkmix::to_r;

Rcpp::List history_to_r(std::vector<linkmix::RestartRecord> history,
                        const linkmix::FullLikelihood& full) {
  using linkmix::field_to_r;
  using Record = linkmix::RestartRecord;
  for (Record& record : history) record.loglik = full(record.loglik);
  return Rcpp::List::create(
      Rcpp::Named("loglik") = field_to_r<Rcpp::NumericVector>(history, &Record::loglik),
      Rcpp::Named("iterations") = field_to_r<Rcpp::IntegerVector>(history, &Record::iterations),
      Rcpp::Named("converged") = field_to_r<Rcpp::LogicalVector>(history, &Record::converged),
      Rcpp::Named("score") = field_to_r<Rcpp::NumericVector>(history, &Record::score));
}

// Back from the normalised weights to the input's.
void restore_weights(linkmix::Graph& graph, linkmix::Solution& solution) {
  linkmix::Parameters& parameters = solution.parameters;
  if (graph.unit == 1.0) return;
  if (parameters.omega.empty()) {
    for (double& value : parameters.theta.values) value *= std::sqrt(graph.unit);
  }
  for (double& value : parameters.omega) value *= graph.unit;
  for (double& value : solution.colour_degrees) value *= graph.unit;
  for (double& value : graph.degrees) value *= graph.unit;
}

Rcpp::List memberships_to_r(const linkmix::Solution& solution,
                            const linkmix::Buffer<std::uint8_t>& members) {
  const linkmix::Memberships& theta = solution.parameters.theta;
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
Rcpp::List core_fit(const Rcpp::List& network, const Rcpp::List& settings,
                    const std::vector<int>& numbers, int threads, SEXP report) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  linkmix::FitOptions options = linkmix::options_from_r(settings, edges.vertices);
  linkmix::Graph graph;
  linkmix::Restarts restarts;
  linkmix::Buffer<std::uint8_t> members;
  const bool describes = settings.containsElementNamed("describe");
  double length = NA_REAL;
  std::optional<linkmix::FullLikelihood> full;
  linkmix::run_interruptibly(threads, report, [&](linkmix::Team& team) {
    graph = linkmix::build_graph(edges, team);
    restarts = linkmix::run_restarts(graph, options, numbers, team);
    linkmix::tidy_colours(graph, restarts.best, team);
    members = linkmix::find_members(graph, restarts.best, team);
    if (describes) length = description_length(graph, restarts.best, team);
    full.emplace(graph, team);
    restore_weights(graph, restarts.best);
  });
  const linkmix::Solution& best = restarts.best;
  return Rcpp::List::create(Rcpp::Named("k") = best.parameters.theta.k,
                            Rcpp::Named("memberships") = memberships_to_r(best, members),
                            Rcpp::Named("omega") = to_r<Rcpp::NumericVector>(best.parameters.omega),
                            Rcpp::Named("background") = best.parameters.background,
                            Rcpp::Named("degrees") = to_r<Rcpp::NumericVector>(graph.degrees),
                            Rcpp::Named("loglik") = (*full)(best.loglik),
                            Rcpp::Named("length") = length,
                            Rcpp::Named("history") = history_to_r(restarts.history, *full));
}

// Every k that the searches numbered `numbers` scored, with repeats.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_search_k(const Rcpp::List& network, double seed, const std::vector<int>& numbers,
                         int threads, SEXP report) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  std::vector<linkmix::Candidate> candidates;
  linkmix::run_interruptibly(threads, report, [&](linkmix::Team& team) {
    const linkmix::Graph graph = build_graph(edges, team);
    std::vector<std::vector<linkmix::Candidate>> found(numbers.size());
    team.for_each_job(static_cast<linkmix::Offset>(numbers.size()), [&](linkmix::Offset at,
                                                                        linkmix::Team& share) {
      linkmix::Progress progress(team.monitor(), 1.0 / static_cast<double>(numbers.size()));
      found[at] = search_k(graph, linkmix::Random(linkmix::seed_from_r(seed), numbers[at]),
                           progress, share);
    });
    for (const auto& some : found) candidates.insert(candidates.end(), some.begin(), some.end());
  });
  using linkmix::Candidate;
  using linkmix::field_to_r;
  return Rcpp::List::create(
      Rcpp::Named("k") = field_to_r<Rcpp::IntegerVector>(candidates, &Candidate::k),
      Rcpp::Named("score") = field_to_r<Rcpp::NumericVector>(candidates, &Candidate::length));
}

// [[Rcpp::export(rng = false)]]
bool core_has_vector_kernels() { return linkmix::has_vector_kernels(); }
