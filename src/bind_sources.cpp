#include "bind_problem.h"
#include "search/follow.h"
#include "sources/sources.h"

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

Rcpp::List agreements_to_r(const std::vector<linkmix::Agreement>& found) {
  using linkmix::Agreement;
  using linkmix::field_to_r;
  return Rcpp::List::create(
      Rcpp::Named("modularity") = field_to_r<Rcpp::NumericVector>(found, &Agreement::modularity),
      Rcpp::Named("error") = field_to_r<Rcpp::NumericVector>(found, &Agreement::error),
      Rcpp::Named("pairs") = field_to_r<Rcpp::NumericVector>(found, &Agreement::pairs));
}

}  // namespace

// A layer's `labels`, with 0 for a vertex without edges, and their agreement with its `unseen`
// edges and with all that are `seen`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_divide_layer(const Rcpp::List& posed, double seed) {
  linkmix::LayerGroups found;
  linkmix::run_on_problem(posed, R_NilValue, [&](linkmix::Problem& problem, linkmix::Team& team) {
    linkmix::Random random(linkmix::seed_from_r(seed));
    found = divide_layer(problem.evidence(team), random, team);
  });
  return Rcpp::List::create(
      Rcpp::Named("labels") = to_r<Rcpp::IntegerVector>(found.groups.labels, 1),
      Rcpp::Named("unseen") = agreements_to_r({found.unseen}), Rcpp::Named("seen") = found.seen);
}

// Two agreements for each of the guide's columns.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_test_columns(const Rcpp::List& posed, const Rcpp::List& guide, int vertices) {
  const linkmix::AttributeTable table = linkmix::table_from_r(guide, vertices);
  std::vector<linkmix::Agreement> found;
  linkmix::run_on_problem(posed, R_NilValue, [&](linkmix::Problem& problem, linkmix::Team& team) {
    for (const auto& both : test_columns(problem.evidence(team), table, team)) {
      found.insert(found.end(), both.begin(), both.end());
    }
  });
  return agreements_to_r(found);
}

// `sizes` has each layer's number of vertices in the posed stack.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_layer_agreement(const Rcpp::List& posed, const std::vector<int>& sizes,
                                const std::vector<int>& labels) {
  std::vector<linkmix::Agreement> found;
  linkmix::run_on_problem(posed, R_NilValue, [&](linkmix::Problem& problem, linkmix::Team& team) {
    const linkmix::Graph& stack = problem.whole;
    std::vector<linkmix::Vertex> starts{0};
    for (const int size : sizes) {
      linkmix::require_intact(size >= 0 && size <= stack.size() - starts.back(), "layers");
      starts.push_back(starts.back() + size);
    }
    found = agreement_by_layer(stack, starts, some_labels_from_r(labels, stack.size()), team);
  });
  return agreements_to_r(found);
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
