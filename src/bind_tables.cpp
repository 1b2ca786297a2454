// Sums that R would take by hashing.
#include "binding.h"

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_sum_by(const Rcpp::NumericVector& values,
                                const Rcpp::IntegerVector& positions, int size) {
  const R_xlen_t rows = values.size();
  if (positions.size() != rows) throw std::invalid_argument("Each value needs a position.");
  auto sums = linkmix::allocate<Rcpp::NumericVector>(size);
  std::fill(sums.begin(), sums.end(), 0.0);
  const int* position = positions.begin();
  for (const double value : values) {
    const int at = *position++;
    if (at == NA_INTEGER) continue;
    if (at < 1 || at > size) throw std::invalid_argument("A position is out of range.");
    sums.begin()[at - 1] += value;
  }
  return sums;
}
