#include "binding.h"
#include "partition/regroup.h"
#include "search/consensus.h"
#include "search/follow.h"
#include "weights/agreement.h"

namespace {

using linkmix::to_r;

// Reads a label from 1, or 0 for none, for each vertex.
linkmix::Partition some_labels_from_r(const std::vector<int>& labels, linkmix::Vertex vertices) {
  if (labels.size() != static_cast<std::size_t>(vertices) ||
      std::any_of(labels.begin(), labels.end(), [](int label) { return label < 0; })) {
    throw std::invalid_argument("The labels do not match the vertices.");
  }
  linkmix::Partition partition;
  for (const int label : labels) {
    partition.labels.push_back(label - 1);
    partition.count = std::max(partition.count, label);
  }
  return partition;
}

}  // namespace

// Quick `labels`, with 0 for a vertex without edges, and whether the graph alone `supports` them.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_quick_groups(SEXP prepared, SEXP evidence, double seed, int threads) {
  linkmix::Partition groups;
  bool supports = false;
  linkmix::run_on_evidence(
      prepared, evidence, threads, R_NilValue, [&](const auto& graph, auto& team) {
        linkmix::Random random(linkmix::seed_from_r(seed));
        groups = grow_groups(graph, 1.0, random, team);
        linkmix::Level level = settle(graph, groups, linkmix::Sisters::kNo, random, team);
        supports =
            linkmix::PartitionCode(level.groups, linkmix::Sisters::kNo).saving(level.groups).nats >
            0.0;
        if (supports) groups = std::move(level.partition);
        for (linkmix::Vertex vertex = 0; vertex < graph.size(); ++vertex) {
          if (graph.degrees[vertex] == 0.0) groups.labels[vertex] = linkmix::kNoLabel;
        }
      });
  return Rcpp::List::create(Rcpp::Named("labels") = to_r<Rcpp::IntegerVector>(groups.labels, 1),
                            Rcpp::Named("supports") = supports);
}

// `sizes` has each layer's number of vertices in the prepared stack.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_layer_agreement(SEXP prepared, const std::vector<int>& sizes,
                                const std::vector<int>& labels) {
  using linkmix::Agreement;
  const linkmix::Graph& stack = linkmix::prepared_graph(prepared);
  std::vector<linkmix::Vertex> starts{0};
  for (const int size : sizes) {
    if (size < 0 || size > stack.size() - starts.back())
      throw std::invalid_argument("Unknown vertices.");
    starts.push_back(starts.back() + size);
  }
  const linkmix::Partition partition = some_labels_from_r(labels, stack.size());
  std::vector<Agreement> found;
  linkmix::run_interruptibly(1, R_NilValue, [&](linkmix::Team& team) {
    found = agreement_by_layer(stack, starts, partition, team);
  });
  return Rcpp::List::create(
      Rcpp::Named("modularity") =
          linkmix::field_to_r<Rcpp::NumericVector>(found, &Agreement::modularity),
      Rcpp::Named("error") = linkmix::field_to_r<Rcpp::NumericVector>(found, &Agreement::error),
      Rcpp::Named("pairs") = linkmix::field_to_r<Rcpp::NumericVector>(found, &Agreement::pairs));
}

// The groups that `labels` become in this network. `most` is 0 if their number is free.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector core_follow(const Rcpp::List& network, const std::vector<int>& labels,
                                double resolution, int most, double seed, int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  linkmix::Partition groups = some_labels_from_r(labels, edges.vertices);
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    linkmix::Random random(linkmix::seed_from_r(seed));
    groups = follow(build_graph(edges, team), groups, resolution, most, random, team);
  });
  return to_r<Rcpp::IntegerVector>(groups.labels, 1);
}
