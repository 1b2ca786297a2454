#include "binding.h"
#include "predict/forecast.h"
#include "predict/missing_links.h"
#include "predict/placing.h"

namespace {

linkmix::ForecastOptions forecast_options(const Rcpp::List& options) {
  return {Rcpp::as<double>(options["smoothing"]), Rcpp::as<bool>(options["triangles"]),
          Rcpp::as<bool>(options["aligned"])};
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_expected_edges(const Rcpp::List& fit, const Rcpp::List& pairs,
                                        const Rcpp::List& options, int threads) {
  linkmix::SavedFit saved(fit);
  const linkmix::ForecastOptions chosen = forecast_options(options);
  linkmix::EdgeList wanted = linkmix::edges_from_r(pairs);
  if (saved.edges.is_split) wanted = wanted.split();
  if (wanted.vertices != saved.edges.vertices) throw std::invalid_argument("Unknown vertices.");
  linkmix::Buffer<double> expected;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    const linkmix::Forecast forecast(saved.edges, std::move(saved.parameters),
                                     std::move(saved.degrees), chosen, team);
    expected = expected_edges(wanted, forecast, team);
  });
  return linkmix::to_r<Rcpp::NumericVector>(expected);
}

// Among the pairs of the vertices `from`, or among all if that is empty.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_missing_links(const Rcpp::List& fit, int count, const std::vector<int>& from,
                              const Rcpp::List& options, int threads) {
  linkmix::SavedFit saved(fit);
  const int shift = saved.edges.is_split ? 1 : 0;
  std::vector<linkmix::Vertex> sources;
  for (const int vertex : from) {
    if (vertex < 1 || vertex > saved.edges.vertices >> shift)
      throw std::invalid_argument("Unknown vertices.");
    sources.push_back((vertex - 1) << shift);
  }
  linkmix::ForecastOptions chosen = forecast_options(options);
  chosen.needs_graph = true;
  std::vector<linkmix::MissingLink> links;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    const linkmix::Forecast forecast(saved.edges, std::move(saved.parameters),
                                     std::move(saved.degrees), chosen, team);
    links = find_missing_links(forecast, count, team, sources);
  });
  using linkmix::field_to_r;
  using Link = linkmix::MissingLink;
  for (Link& link : links) link = {link.from >> shift, link.to >> shift, link.expected};
  return Rcpp::List::create(
      Rcpp::Named("from") = field_to_r<Rcpp::IntegerVector>(links, &Link::from, 1),
      Rcpp::Named("to") = field_to_r<Rcpp::IntegerVector>(links, &Link::to, 1),
      Rcpp::Named("expected") = field_to_r<Rcpp::NumericVector>(links, &Link::expected));
}

// The fractions of the vertices of `network` that have no row in `known`, a table of k_iz.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_place_vertices(const Rcpp::List& network, const Rcpp::List& known, int k,
                               double background, int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  linkmix::ColourDegrees rows{linkmix::rows_from_r(known, "degree", edges.vertices, k)};
  linkmix::SparseRows placed;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    placed = place_vertices(build_graph(edges, team), std::move(rows), background, team);
  });
  return Rcpp::List::create(
      Rcpp::Named("vertex") = linkmix::row_numbers_to_r(placed),
      Rcpp::Named("community") = linkmix::to_r<Rcpp::IntegerVector>(placed.colours, 1),
      Rcpp::Named("fraction") = linkmix::to_r<Rcpp::NumericVector>(placed.values));
}
