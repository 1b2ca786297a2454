#ifndef LINKMIX_MODEL_RUN_H
#define LINKMIX_MODEL_RUN_H

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/solution.h"
#include "runtime/monitor.h"

namespace linkmix {

// What an optimiser returns.
struct Run {
  ColourDegrees colour_degrees;
  double background = 0.0;
  int iterations = 0;
  bool converged = false;
  bool stopped_by_gain = false;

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

}  // namespace linkmix

#endif
