#include <string>

#include "binding.h"
#include "blockmodel/crossing_blocks.h"
#include "blockmodel/refine.h"
#include "model/likelihood.h"
#include "model/sides.h"
#include "partition/groups.h"
#include "partition/regroup.h"

namespace {

template <typename Score>
double score_partition(const Rcpp::List& network, const std::vector<int>& labels, int threads,
                       Score&& score) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  const linkmix::Partition partition = linkmix::partition_from_r(labels, edges.vertices);
  double result = 0.0;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    result = score(build_graph(edges, team), partition, team);
  });
  return result;
}

// As igraph gives it: with direction, but without regard to kinds of vertex.
double newman_modularity(const linkmix::EdgeList& edges, const linkmix::Graph& graph,
                         bool is_directed, const linkmix::Partition& partition,
                         linkmix::Team& team) {
  if (!is_directed) return one_mode_modularity(graph, partition, team);
  const linkmix::Graph split = build_graph(edges.split(), team);
  return modularity_of(groups_of(split, split_labels(partition), team), split.volume);
}

}  // namespace

// Refines labels from 1, which leave no gaps, into at most k groups, or if `connected` into their
// pieces.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_refine(const Rcpp::List& network, const std::vector<int>& labels, int k,
                       const std::string& refine, double seed, int threads, bool assortative = true,
                       bool connected = false) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  linkmix::Partition partition = linkmix::partition_from_r(labels, edges.vertices);
  const bool is_directed = linkmix::has_form(network, "directed");
  std::vector<linkmix::VertexMove> moves;
  double modularity = 0.0;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    const linkmix::Graph graph = build_graph(edges, team);
    linkmix::Random random(linkmix::seed_from_r(seed));
    if (refine == "auto") refine_by_description(graph, k, assortative, partition, random, team);
    if (refine == "paper") {
      moves = make_best_moves(graph, linkmix::Targets::kAnyGroup, partition, team);
    }
    if (connected) keep_connected(graph, partition, team);
    for (linkmix::VertexMove& move : moves) move.gain *= graph.unit;
    modularity = newman_modularity(edges, graph, is_directed, partition, team);
  });
  using linkmix::field_to_r;
  using Move = linkmix::VertexMove;
  return Rcpp::List::create(
      Rcpp::Named("labels") = linkmix::to_r<Rcpp::IntegerVector>(partition.labels, 1),
      Rcpp::Named("modularity") = modularity,
      Rcpp::Named("moved") = field_to_r<Rcpp::IntegerVector>(moves, &Move::vertex, 1),
      Rcpp::Named("target") = field_to_r<Rcpp::IntegerVector>(moves, &Move::target, 1),
      Rcpp::Named("gain") = field_to_r<Rcpp::NumericVector>(moves, &Move::gain));
}

// The same under the blockmodel of a directed or two-mode network, with the likelihood reached.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_refine_crossing(const Rcpp::List& network, const std::vector<int>& labels,
                                int threads) {
  const linkmix::EdgeList pairs = linkmix::pairs_from_r(network);
  if (!pairs.has_sides()) throw std::invalid_argument("The network has no sides.");
  linkmix::Partition partition =
      linkmix::partition_from_r(labels, pairs.is_split ? pairs.vertices / 2 : pairs.vertices);
  double loglik = 0.0;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    loglik = refine_crossing_blocks(build_graph(pairs, team), partition, team);
  });
  return Rcpp::List::create(
      Rcpp::Named("labels") = linkmix::to_r<Rcpp::IntegerVector>(partition.labels, 1),
      Rcpp::Named("loglik") = loglik);
}

// The labels merged or split into k groups.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector core_regroup(const Rcpp::List& network, const std::vector<int>& labels, int k,
                                 double seed, int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  linkmix::Partition partition = linkmix::partition_from_r(labels, edges.vertices);
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    linkmix::Random random(linkmix::seed_from_r(seed));
    partition = regroup(build_graph(edges, team), partition, k, random, team);
  });
  return linkmix::to_r<Rcpp::IntegerVector>(partition.labels, 1);
}

// A partition's full log-likelihood under the blockmodel.
// [[Rcpp::export(rng = false)]]
double core_partition_loglik(const Rcpp::List& network, const std::vector<int>& labels,
                             int threads) {
  return score_partition(
      network, labels, threads, [](const auto& graph, const auto& partition, auto& team) {
        const double gain = linkmix::BlockCounts(graph, partition, team).loglik(graph.volume);
        return linkmix::FullLikelihood(graph, team)(one_colour_loglik(graph) + gain);
      });
}

// The nats that describing a graph by the blockmodel saves.
// [[Rcpp::export(rng = false)]]
double core_blockmodel_saving(const Rcpp::List& network, const std::vector<int>& labels,
                              int threads) {
  return score_partition(network, labels, threads,
                         [](const auto& graph, const auto& partition, auto& team) {
                           const linkmix::BlockLength one =
                               blockmodel_length(graph, linkmix::one_group(graph.size()), team);
                           return blockmodel_length(graph, partition, team).saving_on(one).nats;
                         });
}
