#include <cmath>
#include <stdexcept>

#include "binding.h"
#include "draw/discs.h"

// The settled centres of `discs`, a table of `x`, `y`, `anchor_x`, `anchor_y` and `radius`.
// `springs` has the columns `from`, `to` and `strength`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_settle_discs(const Rcpp::List& discs, const Rcpp::List& springs, double pull_x,
                             double pull_y) {
  const Rcpp::NumericVector x = discs["x"];
  const Rcpp::NumericVector y = discs["y"];
  const Rcpp::NumericVector anchor_x = discs["anchor_x"];
  const Rcpp::NumericVector anchor_y = discs["anchor_y"];
  const Rcpp::NumericVector radius = discs["radius"];
  std::vector<linkmix::Disc> settled;
  for (R_xlen_t at = 0; at < x.size(); ++at) {
    if (!std::isfinite(x[at] + y[at] + anchor_x[at] + anchor_y[at] + radius[at]) ||
        radius[at] <= 0.0) {
      throw std::invalid_argument("The layout is not finite. Give coordinates as `layout`.");
    }
    settled.push_back(
        {linkmix::Spot(x[at], y[at]), linkmix::Spot(anchor_x[at], anchor_y[at]), radius[at]});
  }
  const Rcpp::IntegerVector from = springs["from"];
  const Rcpp::IntegerVector to = springs["to"];
  const Rcpp::NumericVector strength = springs["strength"];
  std::vector<linkmix::Spring> joins;
  for (R_xlen_t at = 0; at < from.size(); ++at) {
    if (std::min(from[at], to[at]) < 1 || std::max(from[at], to[at]) > x.size() ||
        !std::isfinite(strength[at])) {
      throw std::invalid_argument("An edge cannot be laid out. Give coordinates as `layout`.");
    }
    joins.push_back({from[at] - 1, to[at] - 1, strength[at]});
  }
  linkmix::run_interruptibly(1, R_NilValue, [&](linkmix::Team& team) {
    settle_discs(settled, joins, {pull_x, pull_y}, team);
  });
  auto new_x = linkmix::allocate<Rcpp::NumericVector>(x.size());
  auto new_y = linkmix::allocate<Rcpp::NumericVector>(x.size());
  for (R_xlen_t at = 0; at < x.size(); ++at) {
    new_x[at] = settled[at].centre.real();
    new_y[at] = settled[at].centre.imag();
  }
  return Rcpp::List::create(Rcpp::Named("x") = new_x, Rcpp::Named("y") = new_y);
}
