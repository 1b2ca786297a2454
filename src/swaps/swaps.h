// No move of a vertex can shift a colour from a part of the graph that has too many to one that has
// too few. A swap does: it merges two colours, and splits a third with the one that is freed.
#ifndef LINKMIX_SWAPS_SWAPS_H
#define LINKMIX_SWAPS_SWAPS_H

#include <optional>
#include <vector>

#include "swaps/merges.h"
#include "swaps/splits.h"

namespace linkmix {

struct Swapped {
  ColourDegrees rows;
  double gain = 0.0;  // the log-likelihood that the swaps promise
};

// Swaps the colours of one fit of the link model, in rounds between which the fit goes on.
class ColourSwapper {
 public:
  ColourSwapper(const Graph& graph, Colour k) : graph_(graph), tried_(k) {}

  // Makes all the swaps of separate colours that promise a gain, if there are any.
  std::optional<Swapped> swap(const Solution& solution, Team& team);

 private:
  // A split is kept until its colour has changed.
  struct Tried {
    ColourSplit split;
    double total = 0.0;
  };

  void try_splits(const EdgeShares& shares, const std::vector<double>& totals, double least_loss,
                  Team& team);
  ColourDegrees apply(const ColourDegrees& rows, const Buffer<Colour>& merged_into,
                      const Buffer<Colour>& split_into) const;

  const Graph& graph_;
  std::vector<Tried> tried_;
};

}  // namespace linkmix

#endif
