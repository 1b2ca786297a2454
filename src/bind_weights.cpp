#include "binding.h"
#include "weights/dispersion.h"
#include "weights/pair_weights.h"

// [[Rcpp::export(rng = false)]]
double core_deserved_power(SEXP prepared, int threads) {
  const linkmix::Graph& graph = linkmix::prepared_graph(prepared);
  double power = 1.0;
  linkmix::run_interruptibly(threads, R_NilValue,
                             [&](linkmix::Team& team) { power = deserved_power(graph, team); });
  return power;
}

// How the weights count when k is chosen, or NULL if the graph has neither weights nor loops.
// [[Rcpp::export(rng = false)]]
SEXP core_weigh_evidence(SEXP prepared, bool may_temper, int threads) {
  const linkmix::Graph& graph = linkmix::prepared_graph(prepared);
  if (graph.arcs() == 0 || (graph.weights.empty() && graph.loops.empty())) return R_NilValue;
  linkmix::Tempering tempering;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    tempering = weigh_evidence(graph, may_temper, team);
  });
  return Rcpp::List::create(Rcpp::Named("power") = tempering.power,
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
