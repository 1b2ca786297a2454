#include "fit/rotate.h"

// For Armadillo alone: this runs on worker threads, and calls neither R nor its BLAS.
#include <RcppArmadillo.h>

#include <numeric>

namespace linkmix {
namespace {

// The rotation nearest to `matrix`, by the Newton-Schulz iteration. LAPACK is not ours to call from
// a worker thread.
std::optional<arma::mat> nearest_rotation(arma::mat matrix, const Team& team) {
  matrix /= std::sqrt(std::inner_product(matrix.begin(), matrix.end(), matrix.begin(), 0.0));
  for (int step = 0; step < 50; ++step) {
    team.check();
    const arma::mat excess = matrix.t() * matrix - arma::eye(arma::size(matrix));
    if (arma::abs(excess).max() < 1e-13) return matrix;
    matrix -= matrix * excess / 2;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Theta> rotate_to_partition(const Theta& theta, const Team& team) {
  constexpr Colour kMostColours = 200;
  constexpr Offset kMostCells = 1 << 21;
  const Offset cells = Offset{theta.size()} * theta.k;
  if (theta.k == 1 || theta.k > kMostColours || cells > kMostCells || 2 * theta.entries() < cells)
    return std::nullopt;
  Buffer<double> dense = to_dense(theta);
  arma::mat vertices(dense.data(), theta.k, theta.size(), false, true);
  for (int round = 0; round < 3; ++round) {
    const arma::vec totals = arma::sum(vertices, 1);
    if (totals.min() <= 0.0) return std::nullopt;
    arma::mat by_group(theta.k, theta.k, arma::fill::zeros);
    for (arma::uword vertex = 0; vertex < vertices.n_cols; ++vertex) {
      by_group.col(arma::vec(vertices.col(vertex) / totals).index_max()) += vertices.col(vertex);
    }
    const std::optional<arma::mat> rotation = nearest_rotation(by_group, team);
    if (!rotation) return std::nullopt;
    vertices = rotation->t() * vertices;
  }
  if (vertices.min() < 0.0) return std::nullopt;
  return Theta{from_dense(dense, theta.k)};
}

}  // namespace linkmix
