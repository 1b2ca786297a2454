// Sizes above which the core takes another branch, for speed. Tests lower them all together, so
// that small graphs reach those branches.
#ifndef LINKMIX_RUNTIME_THRESHOLDS_H
#define LINKMIX_RUNTIME_THRESHOLDS_H

#include <algorithm>
#include <atomic>

#include "runtime/types.h"

namespace linkmix {

// How many times every threshold is halved. Set only while no work runs.
inline std::atomic<int> threshold_halvings{0};

inline Offset size_threshold(Offset usual) {
  return std::max<Offset>(usual >> threshold_halvings.load(std::memory_order_relaxed), 1);
}

// From this many arcs on, threads share one pass over a graph.
inline Offset shared_arcs() { return size_threshold(Offset{1} << 16); }

// From this many on, a graph gets no second tries.
inline Offset large_arcs() { return size_threshold(Offset{1} << 19); }

// From this many vertices on, a number for each outgrows the cache, and is asked for ahead.
inline Offset cached_vertices() { return size_threshold(Offset{1} << 19); }

}  // namespace linkmix

#endif
