#include "binding.h"
#include "compare/covers.h"

namespace {

linkmix::SparseRows cover_from_r(const Rcpp::List& cover, int vertices) {
  return linkmix::rows_from_r(cover, nullptr, vertices, Rcpp::as<int>(cover["k"]));
}

}  // namespace

// For each community of `cover`: its entropy, what `other` leaves of it, and its best match there.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_match_communities(const Rcpp::List& cover, const Rcpp::List& other, int vertices,
                                  int threads) {
  const linkmix::SparseRows first = cover_from_r(cover, vertices);
  const linkmix::SparseRows second = cover_from_r(other, vertices);
  std::vector<linkmix::Match> matches;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    matches = match_communities(first, second, team);
  });
  using linkmix::field_to_r;
  using linkmix::Match;
  return Rcpp::List::create(
      Rcpp::Named("entropy") = field_to_r<Rcpp::NumericVector>(matches, &Match::entropy),
      Rcpp::Named("left") = field_to_r<Rcpp::NumericVector>(matches, &Match::conditional_entropy),
      Rcpp::Named("f1") = field_to_r<Rcpp::NumericVector>(matches, &Match::f1),
      Rcpp::Named("match") = field_to_r<Rcpp::IntegerVector>(matches, &Match::most_similar, 1));
}

// [[Rcpp::export(rng = false)]]
double core_omega_index(const Rcpp::List& cover, const Rcpp::List& other, int vertices,
                        int threads) {
  const linkmix::SparseRows first = cover_from_r(cover, vertices);
  const linkmix::SparseRows second = cover_from_r(other, vertices);
  double omega = 0.0;
  linkmix::run_interruptibly(
      threads, R_NilValue, [&](linkmix::Team& team) { omega = omega_index(first, second, team); });
  return omega;
}
