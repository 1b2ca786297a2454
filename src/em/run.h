#ifndef LINKMIX_EM_RUN_H
#define LINKMIX_EM_RUN_H

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/solution.h"
#include "runtime/monitor.h"

namespace linkmix {

// What an optimiser returns.
struct Run {
  Memberships colour_degrees;
  double background = 0.0;
  int iterations = 0;
  bool converged = false;

  // Counts an iteration that moved some k_iz by `change` * d_i. Returns whether to go on.
  bool goes_on_after(double change, const Stopping& stopping, Progress& progress) {
    ++iterations;
    converged = change <= stopping.tolerance;
    // Convergence is roughly geometric, so digits gained measure the work done.
    progress.reach(std::max(std::log(change) / std::log(stopping.tolerance),
                            static_cast<double>(iterations) / stopping.max_iterations));
    return !converged && iterations < stopping.max_iterations;
  }
};

// Rows as a row-major n x k array, and back.
inline Buffer<double> to_dense(const Memberships& rows) {
  Buffer<double> dense(static_cast<std::size_t>(rows.size()) * rows.k, 0.0);
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      dense[Offset{vertex} * rows.k + rows.colours[entry]] = rows.values[entry];
    }
  }
  return dense;
}

inline Memberships from_dense(const Buffer<double>& dense, Colour k) {
  Memberships rows;
  rows.k = k;
  rows.reserve(static_cast<Vertex>(dense.size() / k),
               std::count_if(dense.begin(), dense.end(), [](double value) { return value > 0.0; }));
  for (std::size_t row = 0; row < dense.size(); row += k) rows.append_row(&dense[row]);
  return rows;
}

}  // namespace linkmix

#endif
