#include "binding.h"
#include "weights/dispersion.h"
#include "weights/pair_weights.h"

// Whether the pairs differ in weight or there are loops, and how far the weights between different
// vertices deserve belief.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_estimate_tempering(const Rcpp::List& network, bool may_temper, int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  bool weighted = false;
  linkmix::Tempering tempering;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    linkmix::Graph graph = build_graph(edges, team);
    weighted = graph.arcs() > 0 && !(graph.weights.empty() && graph.loops.empty());
    drop_loops(graph, team);
    tempering = estimate_tempering(graph, may_temper, team);
  });
  return Rcpp::List::create(Rcpp::Named("weighted") = weighted,
                            Rcpp::Named("power") = tempering.power,
                            Rcpp::Named("is_signal") = tempering.is_signal,
                            Rcpp::Named("dispersion") = tempering.dispersion);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_tempered_rows(const Rcpp::List& network, double power, int threads) {
  const linkmix::EdgeList edges = linkmix::pairs_from_r(network);
  linkmix::Buffer<double> weights;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    weights = tempered_rows(edges, build_graph(edges, team), power, team);
  });
  return linkmix::to_r<Rcpp::NumericVector>(weights);
}
