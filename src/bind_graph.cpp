#include <cmath>

#include "binding.h"
#include "runtime/random.h"

// Builds the graph once, for the calls that follow.
// [[Rcpp::export(rng = false)]]
SEXP core_prepare(const Rcpp::List& network, int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  const Rcpp::XPtr<linkmix::Graph> handle(new linkmix::Graph);
  linkmix::Graph& graph = *handle;
  linkmix::run_interruptibly(threads, R_NilValue,
                             [&](linkmix::Team& team) { graph = build_graph(edges, team); });
  return handle;
}

// R's collector does not see the graph's size, and would keep it for long.
// [[Rcpp::export(rng = false)]]
void core_release(SEXP prepared) {
  if (linkmix::Graph* graph = linkmix::graph_from_r(prepared)) *graph = {};
}

// The joined pairs, with each vertex that has a loop as one.
// [[Rcpp::export(rng = false)]]
double core_count_pairs(SEXP prepared) {
  const linkmix::Graph& graph = linkmix::prepared_graph(prepared);
  const auto loops =
      std::count_if(graph.loops.begin(), graph.loops.end(), [](double loop) { return loop > 0.0; });
  return static_cast<double>(graph.arcs()) / 2 + static_cast<double>(loops);
}

// The mean, by weight, of a number from 0 to 1 that is as good as random for each pair.
// [[Rcpp::export(rng = false)]]
double core_fingerprint(const Rcpp::List& network) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  double sum = 0.0;
  double total = 0.0;
  for (linkmix::Offset row = 0; row < edges.size; ++row) {
    if (!edges.is_edge(row)) continue;
    const auto [low, high] = std::minmax(edges.from[row], edges.to[row]);
    sum += edges.weight(row) * linkmix::Random(low, high).uniform();
    total += edges.weight(row);
  }
  return sum / total;
}
