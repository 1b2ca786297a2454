#include "bind_problem.h"
#include "pipeline/pipeline.h"

namespace {

using linkmix::field_to_r;
using linkmix::to_r;

// Each level's `realness` is beside the first, which is the finest.
Rcpp::List measures_to_r(const std::vector<linkmix::Measures>& levels) {
  using linkmix::Measures;
  std::vector<double> real(levels.size());
  std::transform(levels.begin(), levels.end(), real.begin(),
                 [&](const Measures& level) { return realness(level.sharpness, levels.front()); });
  return Rcpp::List::create(
      Rcpp::Named("k") = field_to_r<Rcpp::IntegerVector>(levels, &Measures::k),
      Rcpp::Named("gain") = field_to_r<Rcpp::NumericVector>(levels, &Measures::gain),
      Rcpp::Named("saving") = field_to_r<Rcpp::NumericVector>(levels, &Measures::saving),
      Rcpp::Named("entropy") = field_to_r<Rcpp::NumericVector>(levels, &Measures::entropy),
      Rcpp::Named("modularity") = field_to_r<Rcpp::NumericVector>(levels, &Measures::modularity),
      Rcpp::Named("prominence") = field_to_r<Rcpp::NumericVector>(levels, &Measures::prominence),
      Rcpp::Named("realness") = to_r<Rcpp::NumericVector>(real));
}

// With nodes numbered from 1.
Rcpp::List tree_to_r(const linkmix::Tree& tree) {
  using linkmix::Join;
  return Rcpp::List::create(
      Rcpp::Named("first") = field_to_r<Rcpp::IntegerVector>(tree.joins, &Join::first, 1),
      Rcpp::Named("second") = field_to_r<Rcpp::IntegerVector>(tree.joins, &Join::second, 1),
      Rcpp::Named("loss") = field_to_r<Rcpp::NumericVector>(tree.joins, &Join::loss),
      Rcpp::Named("volume") = to_r<Rcpp::NumericVector>(tree.volumes),
      Rcpp::Named("measures") = measures_to_r(tree.measures));
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List core_find_levels(const Rcpp::List& posed, double seed, bool only_partitions,
                            SEXP report) {
  linkmix::Levels found;
  linkmix::run_on_problem(posed, report, [&](linkmix::Problem& problem, linkmix::Team& team) {
    found =
        find_levels(problem, linkmix::Random(linkmix::seed_from_r(seed)), team, only_partitions);
  });
  return Rcpp::List::create(
      Rcpp::Named("leaves") = to_r<Rcpp::IntegerVector>(found.leaves.labels, 1),
      Rcpp::Named("tree") = tree_to_r(found.tree), Rcpp::Named("chosen") = found.chosen,
      Rcpp::Named("suggested") = to_r<Rcpp::IntegerVector>(found.suggested),
      Rcpp::Named("resolution") = found.resolution,
      Rcpp::Named("basis") = static_cast<int>(found.basis) + 1);
}

// The tree above the vertices of a small network.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_grow_tree(const Rcpp::List& network, int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  linkmix::Tree tree;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    tree = grow_tree(coarsen(build_graph(edges, team), linkmix::singletons(edges.vertices), team),
                     {}, linkmix::Strangers::kComponents, team);
  });
  return tree_to_r(tree);
}

// The measures of partitions, finest first, and the `nats` that each saves if it may have sisters.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_measure_levels(const Rcpp::List& network, const Rcpp::List& labels, int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  std::vector<linkmix::Partition> partitions;
  for (SEXP each : labels) {
    partitions.push_back(
        linkmix::partition_from_r(Rcpp::as<std::vector<int>>(each), edges.vertices));
  }
  std::vector<linkmix::Measures> levels;
  std::vector<double> nats;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    const linkmix::Graph graph = build_graph(edges, team);
    for (const linkmix::Partition& partition : partitions) {
      const linkmix::Graph groups = coarsen(graph, partition, team);
      levels.emplace_back(groups);
      nats.push_back(linkmix::PartitionCode(groups, linkmix::Sisters::kYes).saving(groups).nats);
    }
  });
  Rcpp::List measures = measures_to_r(levels);
  measures.push_back(to_r<Rcpp::NumericVector>(nats), "nats");
  return measures;
}
