#include "binding.h"
#include "choose_k/search_k.h"
#include "choose_k/subdivide.h"
#include "choose_k/tree.h"

namespace {

using linkmix::field_to_r;

Rcpp::List levels_to_r(const std::vector<linkmix::Level>& levels) {
  using linkmix::Level;
  return Rcpp::List::create(
      Rcpp::Named("k") = field_to_r<Rcpp::IntegerVector>(levels, &Level::k),
      Rcpp::Named("gain") = field_to_r<Rcpp::NumericVector>(levels, &Level::gain),
      Rcpp::Named("saving") = field_to_r<Rcpp::NumericVector>(levels, &Level::saving),
      Rcpp::Named("entropy") = field_to_r<Rcpp::NumericVector>(levels, &Level::entropy),
      Rcpp::Named("modularity") = field_to_r<Rcpp::NumericVector>(levels, &Level::modularity));
}

}  // namespace

// Every k that the searches numbered `numbers` scored, with repeats, and the best fit's partition.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_search_k(const Rcpp::List& network, bool thorough, double seed,
                         const std::vector<int>& numbers, int threads, SEXP report) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  std::vector<linkmix::Search> searches(numbers.size());
  linkmix::run_interruptibly(threads, report, [&](linkmix::Team& team) {
    const linkmix::Graph graph = build_graph(edges, team);
    const auto count = static_cast<linkmix::Offset>(numbers.size());
    team.for_each_job(count, [&](linkmix::Offset at, linkmix::Team& share) {
      linkmix::Progress progress(team.monitor(), 1.0 / static_cast<double>(count));
      searches[at] =
          search_k(graph, thorough, linkmix::Random(linkmix::seed_from_r(seed), numbers[at]),
                   progress, share);
    });
  });
  using linkmix::Candidate;
  std::vector<Candidate> candidates;
  const linkmix::Search* best = &searches.front();
  for (const linkmix::Search& search : searches) {
    candidates.insert(candidates.end(), search.candidates.begin(), search.candidates.end());
    if (search.length < best->length) best = &search;
  }
  return Rcpp::List::create(
      Rcpp::Named("k") = field_to_r<Rcpp::IntegerVector>(candidates, &Candidate::k),
      Rcpp::Named("score") = field_to_r<Rcpp::NumericVector>(candidates, &Candidate::length),
      Rcpp::Named("finest") = linkmix::to_r<Rcpp::IntegerVector>(best->finest.labels, 1));
}

// A finer level that the search missed, or an empty list.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_subdivide(const Rcpp::List& network, const std::vector<int>& labels, int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  const linkmix::Partition partition = linkmix::partition_from_r(labels, edges.vertices);
  std::optional<linkmix::Subdivision> divided;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    divided = subdivide(build_graph(edges, team), partition, team);
  });
  if (!divided) return {};
  return Rcpp::List::create(
      Rcpp::Named("labels") = linkmix::to_r<Rcpp::IntegerVector>(divided->partition.labels, 1),
      Rcpp::Named("saving") = divided->saving);
}

// The tree above the groups that `labels` gives, with nodes numbered from 1.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_grow_tree(const Rcpp::List& network, const std::vector<int>& labels, int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  const linkmix::Partition finest = linkmix::partition_from_r(labels, edges.vertices);
  linkmix::Tree tree;
  linkmix::Buffer<double> volumes;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    linkmix::Graph groups = coarsen(build_graph(edges, team), finest, team);
    volumes = groups.degrees;
    tree = grow_tree(std::move(groups), team);
  });
  using linkmix::Join;
  return Rcpp::List::create(
      Rcpp::Named("first") = field_to_r<Rcpp::IntegerVector>(tree.joins, &Join::first, 1),
      Rcpp::Named("second") = field_to_r<Rcpp::IntegerVector>(tree.joins, &Join::second, 1),
      Rcpp::Named("loss") = field_to_r<Rcpp::NumericVector>(tree.joins, &Join::loss),
      Rcpp::Named("volume") = linkmix::to_r<Rcpp::NumericVector>(volumes),
      Rcpp::Named("levels") = levels_to_r(tree.levels));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_measure_level(const Rcpp::List& network, const std::vector<int>& labels,
                              int threads) {
  const linkmix::EdgeList edges = linkmix::edges_from_r(network);
  const linkmix::Partition partition = linkmix::partition_from_r(labels, edges.vertices);
  linkmix::Level level;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    const linkmix::Graph graph = build_graph(edges, team);
    level = measure_level(groups_of(graph, partition, team), graph.volume);
  });
  return levels_to_r({level});
}
