#include "binding.h"
#include "graph/vertex_ids.h"

namespace {

template <typename RVector>
Rcpp::List number_columns(const RVector& from, const RVector& to, int threads) {
  const R_xlen_t rows = from.size();
  if (to.size() != rows) throw std::invalid_argument("The two ends differ in length.");
  auto from_number = linkmix::allocate<Rcpp::IntegerVector>(rows);
  auto to_number = linkmix::allocate<Rcpp::IntegerVector>(rows);
  std::vector<typename RVector::stored_type> ids;
  linkmix::run_interruptibly(threads, R_NilValue, [&](linkmix::Team& team) {
    ids = linkmix::number_vertices(from.begin(), to.begin(), rows, from_number.begin(),
                                   to_number.begin(), team);
  });
  return Rcpp::List::create(Rcpp::Named("ids") = linkmix::to_r<RVector>(ids),
                            Rcpp::Named("from") = from_number, Rcpp::Named("to") = to_number);
}

}  // namespace

// Numbers the numeric ids of an edge table in ascending order, without match()'s memory.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_number_vertices(SEXP from, SEXP to, int threads) {
  if (TYPEOF(from) == INTSXP && TYPEOF(to) == INTSXP) {
    return number_columns(Rcpp::IntegerVector(from), Rcpp::IntegerVector(to), threads);
  }
  return number_columns(Rcpp::NumericVector(from), Rcpp::NumericVector(to), threads);
}
