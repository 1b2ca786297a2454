#include "fast/dense_kernels.h"

// MinGW misaligns the stack for 32-byte vectors, so Windows gets the portable kernels.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32)
#define LINKMIX_AVX2 1
#include <immintrin.h>
#endif

namespace linkmix {
namespace {

template <int Width>
double dot(const DenseRow<Width>& first, const DenseRow<Width>& second) {
  const auto term = [&](int z) { return first.values[z] * second.values[z]; };
  if constexpr (Width == 2) {
    return term(0) + term(1);
  } else {
    const auto lane = [&](int z) { return Width == 4 ? term(z) : term(z) + term(z + Width - 4); };
    return (lane(0) + lane(2)) + (lane(1) + lane(3));
  }
}

template <int Width>
void gather_portable(const Graph& graph, Vertex vertex, const BlockView<DenseRow<Width>>& rows,
                     const DenseRow<Width>& shares, DensePulls<Width>& result) {
  DensePulls<Width> pulls;
  graph.for_each_neighbour(vertex, [&](Vertex neighbour, double weight) {
    const DenseRow<Width>& row = rows[neighbour];
    const double inverse = 1 / dot(shares, row);
    for (int z = 0; z < Width; ++z) {
      const double term = row.values[z] * inverse;
      pulls.sum.values[z] += weight * term;
      pulls.squares.values[z] += weight * term * term;
      pulls.peak.values[z] = term > pulls.peak.values[z] ? term : pulls.peak.values[z];
    }
  });
  result = pulls;
}

#ifdef LINKMIX_AVX2

// The pulls on four colours.
struct Quad {
  __m256d sum{};
  __m256d squares{};
  __m256d peak{};

  __attribute__((target("avx2"))) void add(__m256d weight, __m256d term) {
    sum += weight * term;
    squares += weight * term * term;
    peak = _mm256_max_pd(term, peak);
  }

  template <int Width>
  __attribute__((target("avx2"))) void store(DensePulls<Width>& pulls, int first) const {
    _mm256_store_pd(&pulls.sum.values[first], sum);
    _mm256_store_pd(&pulls.squares.values[first], squares);
    _mm256_store_pd(&pulls.peak.values[first], peak);
  }
};

template <int Width>
__attribute__((target("avx2"))) void gather_avx2(const Graph& graph, Vertex vertex,
                                                 const BlockView<DenseRow<Width>>& rows,
                                                 const DenseRow<Width>& shares,
                                                 DensePulls<Width>& pulls) {
  constexpr int kHigh = Width - 4;
  const __m256d low_shares = _mm256_load_pd(shares.values.data());
  const __m256d high_shares = _mm256_load_pd(&shares.values[kHigh]);
  Quad low;
  Quad high;
  const Offset end = graph.end(vertex);
  const Offset stop = end + static_cast<Offset>(graph.loop(vertex) > 0.0);
  for (Offset arc = graph.begin(vertex); arc < stop; ++arc) {
    const double* row = rows[arc < end ? graph.neighbours[arc] : vertex].values.data();
    const __m256d weight = _mm256_set1_pd(arc < end ? graph.weight(arc) : graph.loop(vertex));
    const __m256d low_row = _mm256_load_pd(row);
    const __m256d high_row = _mm256_load_pd(row + kHigh);
    __m256d rate = low_shares * low_row;
    if constexpr (Width == 8) rate += high_shares * high_row;
    rate += _mm256_permute2f128_pd(rate, rate, 1);
    rate += _mm256_permute_pd(rate, 5);
    const __m256d inverse = _mm256_set1_pd(1.0) / rate;
    low.add(weight, low_row * inverse);
    if constexpr (Width == 8) high.add(weight, high_row * inverse);
  }
  low.store(pulls, 0);
  if constexpr (Width == 8) high.store(pulls, kHigh);
}

#endif

}  // namespace

bool has_vector_kernels() {
#ifdef LINKMIX_AVX2
  return __builtin_cpu_supports("avx2") != 0;
#else
  return false;
#endif
}

template <int Width>
DenseGather<Width> choose_gather([[maybe_unused]] Kernels kernels) {
#ifdef LINKMIX_AVX2
  // Two colours fill the 16-byte vectors that every x86-64 compiler uses already.
  if constexpr (Width > 2) {
    if (kernels == Kernels::kVector && has_vector_kernels()) return gather_avx2<Width>;
  }
#endif
  return gather_portable<Width>;
}

template DenseGather<2> choose_gather<2>(Kernels);
template DenseGather<4> choose_gather<4>(Kernels);
template DenseGather<8> choose_gather<8>(Kernels);

}  // namespace linkmix
