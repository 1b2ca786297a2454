#include "binding.h"
#include "graph/components.h"
#include "members/edge_colours.h"
#include "members/inside.h"
#include "members/member_model.h"

using linkmix::to_r;

// Each edge's likeliest colour and its probability: 0 is the background, and -1 no edge.
// `end` is 0 for the edge, or 1 and 2 for its ends.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_likeliest_colours(const Rcpp::List& fit, int end, int threads) {
  const linkmix::SavedFit saved(fit);
  linkmix::LikeliestColours likeliest;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    likeliest =
        likeliest_colours(saved.edges, saved.rates(team), static_cast<linkmix::End>(end), team);
  });
  return Rcpp::List::create(
      Rcpp::Named("community") = to_r<Rcpp::IntegerVector>(likeliest.colours, 1),
      Rcpp::Named("probability") = to_r<Rcpp::NumericVector>(likeliest.probabilities));
}

// An upper bound on the entries that core_edge_probabilities() returns.
// [[Rcpp::export(rng = false)]]
double core_count_edge_colours(const Rcpp::List& fit, int threads) {
  const linkmix::SavedFit saved(fit);
  double count = 0.0;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    count = count_edge_colours(saved.edges, saved.rates(team), team);
  });
  return count;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_edge_probabilities(const Rcpp::List& fit) {
  const linkmix::SavedFit saved(fit);
  linkmix::SparseRows rows;
  linkmix::run_interruptibly(1, R_NilValue, [&](linkmix::Team& team) {
    rows = edge_probabilities(saved.edges, saved.rates(team), team);
  });
  return Rcpp::List::create(Rcpp::Named("edge") = linkmix::row_numbers_to_r(rows),
                            Rcpp::Named("community") = to_r<Rcpp::IntegerVector>(rows.colours, 1),
                            Rcpp::Named("probability") = to_r<Rcpp::NumericVector>(rows.values));
}

// The joined pairs, ordered if the network is directed, and the components.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_count_input(const Rcpp::List& network, int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  const bool is_directed = linkmix::has_form(network, "directed");
  linkmix::Offset pairs = 0;
  linkmix::Colour components = 0;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    linkmix::Graph graph = build_graph(edges, team);
    components = components_of(graph, team).count;
    if (is_directed) graph = build_graph(edges.split(), team);
    pairs = graph.arcs() / 2 + std::count_if(graph.loops.begin(), graph.loops.end(),
                                             [](double loop) { return loop > 0.0; });
  });
  return Rcpp::List::create(Rcpp::Named("pairs") = static_cast<double>(pairs),
                            Rcpp::Named("components") = components);
}

// The joined pairs, the edge ends and the connected pieces among each community's members.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_inside_communities(const Rcpp::List& network, const Rcpp::List& members, int k,
                                   int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  const linkmix::SparseRows rows = linkmix::rows_from_r(members, nullptr, edges.vertices, k);
  linkmix::Inside inside;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    inside = count_inside(build_graph(edges, team), rows, team);
  });
  return Rcpp::List::create(Rcpp::Named("pairs") = to_r<Rcpp::NumericVector>(inside.pairs),
                            Rcpp::Named("volume") = to_r<Rcpp::NumericVector>(inside.volume),
                            Rcpp::Named("pieces") = to_r<Rcpp::IntegerVector>(inside.pieces));
}

// The confidence of each row of `memberships`, which needs a positive `degree`. Direction is
// ignored.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_confidence(const Rcpp::List& network, const Rcpp::List& memberships, int k,
                                    bool is_block_model, int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  linkmix::ColourDegrees ends{linkmix::rows_from_r(memberships, "degree", edges.vertices, k)};
  if (Rcpp::as<Rcpp::NumericVector>(memberships["degree"]).size() != ends.entries()) {
    throw std::invalid_argument("A membership has no edges.");
  }
  linkmix::Buffer<double> confidence;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    const linkmix::Graph graph = build_graph(edges, team);
    for (double& value : ends.values) value /= graph.unit;
    confidence =
        confidence_of({graph, ends, ends.values, is_block_model}, components_of(graph, team), team);
  });
  return to_r<Rcpp::NumericVector>(confidence);
}
