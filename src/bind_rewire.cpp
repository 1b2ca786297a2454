#include "binding.h"
#include "generate/rewire.h"

// `pairs` is a network without loops that joins no pair twice, in either direction.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_rewire(const Rcpp::List& pairs, int mutual, double seed) {
  using linkmix::Tie;
  const linkmix::EdgeList edges = linkmix::edges_from_r(pairs);
  const linkmix::UnobservedInput unobserved(pairs);
  std::vector<Tie> ties(edges.size);
  std::transform(edges.from, edges.from + edges.size, edges.to, ties.begin(), [](int from, int to) {
    return Tie{from - 1, to - 1};
  });
  linkmix::run_interruptibly(1, R_NilValue, [&](linkmix::Team& team) {
    rewire(ties, mutual, unobserved.build(team), linkmix::Random(linkmix::seed_from_r(seed)), team);
  });
  return Rcpp::List::create(
      Rcpp::Named("from") = linkmix::field_to_r<Rcpp::IntegerVector>(ties, &Tie::from, 1),
      Rcpp::Named("to") = linkmix::field_to_r<Rcpp::IntegerVector>(ties, &Tie::to, 1));
}
