#include "binding.h"
#include "generate/lfr.h"
#include "generate/link_model.h"
#include "runtime/random.h"

// The ends of `edges[i]` edges between the colours `first[i]` and `second[i]`, side by side.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_draw_edges(const Rcpp::List& theta, int vertices, int k,
                                    const std::vector<int>& first, const std::vector<int>& second,
                                    const std::vector<double>& edges, double seed, int threads) {
  const linkmix::Theta rows{linkmix::rows_from_r(theta, "theta", vertices, k)};
  std::vector<linkmix::EdgeBatch> batches;
  linkmix::Offset total = 0;
  for (std::size_t at = 0; at < edges.size(); ++at) {
    batches.push_back({first[at] - 1, second[at] - 1, static_cast<linkmix::Offset>(edges[at])});
    total += batches.back().edges;
  }
  auto ends = linkmix::allocate<Rcpp::NumericVector>(2 * total);
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    draw_edges(rows, batches, linkmix::seed_from_r(seed), ends.begin(), team);
  });
  return ends;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_sample_lfr(const Rcpp::List& settings, double seed) {
  const linkmix::LfrSettings lfr{settings["n"],           settings["mean_degree"],
                                 settings["max_degree"],  settings["degree_exponent"],
                                 settings["mixing"],      settings["min_size"],
                                 settings["max_size"],    settings["size_exponent"],
                                 settings["overlapping"], settings["memberships"]};
  linkmix::LfrGraph graph;
  linkmix::run_interruptibly(1, R_NilValue, [&](linkmix::Team& team) {
    graph = sample_lfr(lfr, linkmix::seed_from_r(seed), team);
  });
  return Rcpp::List::create(
      Rcpp::Named("ends") = linkmix::to_r<Rcpp::NumericVector>(graph.ends, 1),
      Rcpp::Named("vertex") = linkmix::row_numbers_to_r(graph.communities),
      Rcpp::Named("community") = linkmix::to_r<Rcpp::IntegerVector>(graph.communities.colours, 1));
}

// A uniform number for each row that depends only on the seed and the pair of vertices, so that
// repeats of an edge are held out or resampled together, on any worker.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_pair_uniforms(const Rcpp::List& network, double seed) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  auto uniforms = linkmix::allocate<Rcpp::NumericVector>(edges.size);
  for (linkmix::Offset row = 0; row < edges.size; ++row) {
    const auto [low, high] = std::minmax(edges.from[row], edges.to[row]);
    const std::uint64_t pair =
        (static_cast<std::uint64_t>(low) << 32U) + static_cast<std::uint64_t>(high);
    uniforms[row] = linkmix::Random(linkmix::seed_from_r(seed), pair).uniform();
  }
  return uniforms;
}
