// The inner loop for dense rows, in a portable form and one with AVX2 instructions. They add in the
// same order and neither fuses a multiplication, so the CPU does not change a result.
#ifndef LINKMIX_FAST_DENSE_KERNELS_H
#define LINKMIX_FAST_DENSE_KERNELS_H

#include <array>

#include "fast/vertex_step.h"
#include "graph/graph.h"
#include "model/solution.h"

namespace linkmix {

enum class Kernels { kPortable, kVector };

// Whether this build and this CPU have the vector kernels. If not, kVector means kPortable.
bool has_vector_kernels();

// Width is 2, 4 or 8; the colours from k on stay zero.
template <int Width>
struct alignas(Width * sizeof(double)) DenseRow {
  std::array<double, Width> values{};

  void load(const ColourDegrees& rows, Vertex vertex, double /*degree*/) {
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      values[rows.colours[entry]] = rows.values[entry];
    }
  }

  template <typename Visit>
  void for_each(Visit&& visit) const {
    for (Colour z = 0; z < Width; ++z) {
      if (values[z] > 0.0) visit(z, values[z]);
    }
  }

  bool is_mixed() const { return size() > 1; }
  Colour size() const {
    Colour colours = 0;
    for (const double value : values) colours += static_cast<Colour>(value > 0.0);
    return colours;
  }
};

// The fields of a Pull, each for all colours.
template <int Width>
struct DensePulls {
  DenseRow<Width> sum;
  DenseRow<Width> squares;
  DenseRow<Width> peak;
};

// Sums the pulls on a vertex. The rate of its edge to j is `shares` times j's row.
template <int Width>
using DenseGather = void (*)(const Graph& graph, Vertex vertex,
                             const BlockView<DenseRow<Width>>& rows, const DenseRow<Width>& shares,
                             DensePulls<Width>& pulls);

template <int Width>
DenseGather<Width> choose_gather(Kernels kernels);

}  // namespace linkmix

#endif
