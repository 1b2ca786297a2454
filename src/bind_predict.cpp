#include "binding.h"
#include "predict/forecast.h"
#include "predict/missing_links.h"

namespace {

// Smooths the fit's theta, and returns the degree to expect of an isolated vertex.
double smooth(linkmix::SavedFit& saved, const linkmix::Graph& graph, double smoothing,
              const linkmix::Team& team) {
  if (smoothing == 0.0) return 0.0;
  saved.parameters.theta = smooth_theta(graph, saved.parameters.theta, smoothing, team);
  return isolated_degree(graph, smoothing);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_expected_edges(const Rcpp::List& fit, const Rcpp::List& pairs,
                                        double smoothing, int threads) {
  linkmix::SavedFit saved(fit);
  const linkmix::EdgeList wanted = linkmix::edges_from_r(pairs);
  if (wanted.vertices != saved.edges.vertices) throw std::invalid_argument("Unknown vertices.");
  linkmix::Buffer<double> expected;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    // The fitted rates alone need no adjacency lists.
    const double isolated =
        smoothing > 0.0 ? smooth(saved, build_graph(saved.edges, team), smoothing, team) : 0.0;
    const linkmix::Rates rates = saved.rates(team);
    expected = expected_edges(wanted, {rates, saved.degrees, saved.volume, isolated}, team);
  });
  return linkmix::to_r<Rcpp::NumericVector>(expected);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_missing_links(const Rcpp::List& fit, int count, double smoothing, int threads) {
  linkmix::SavedFit saved(fit);
  std::vector<linkmix::MissingLink> links;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    const linkmix::Graph graph = build_graph(saved.edges, team);
    const double isolated = smooth(saved, graph, smoothing, team);
    const linkmix::Rates rates = saved.rates(team);
    links = find_missing_links(graph, {rates, saved.degrees, saved.volume, isolated}, count, team);
  });
  using linkmix::field_to_r;
  using Link = linkmix::MissingLink;
  return Rcpp::List::create(
      Rcpp::Named("from") = field_to_r<Rcpp::IntegerVector>(links, &Link::from, 1),
      Rcpp::Named("to") = field_to_r<Rcpp::IntegerVector>(links, &Link::to, 1),
      Rcpp::Named("expected") = field_to_r<Rcpp::NumericVector>(links, &Link::expected));
}
