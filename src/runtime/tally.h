#ifndef LINKMIX_RUNTIME_TALLY_H
#define LINKMIX_RUNTIME_TALLY_H

#include <vector>

#include "runtime/types.h"

namespace linkmix {

// Sums positive amounts by key, and clears in time proportional to the keys that were used.
class Tally {
 public:
  explicit Tally(std::int32_t keys) : sums_(keys, 0.0), used_(keys + std::size_t{1}) {}

  void add(std::int32_t key, double amount) {
    // No branch: whether a key is new is unpredictable.
    used_[size_] = key;
    const double before = sums_[key];
    sums_[key] = before + amount;
    size_ += static_cast<Offset>(before == 0.0) & static_cast<Offset>(amount > 0.0);
  }

  double operator[](std::int32_t key) const { return sums_[key]; }

  void prefetch_key(std::int32_t key) const { prefetch(&sums_[key]); }

  // The keys in use, in order of first use.
  const std::int32_t* begin() const { return used_.data(); }
  const std::int32_t* end() const { return used_.data() + size_; }
  Offset size() const { return size_; }

  void clear() {
    for (const std::int32_t key : *this) sums_[key] = 0.0;
    size_ = 0;
  }

 private:
  Buffer<double> sums_;
  Buffer<std::int32_t> used_;
  Offset size_ = 0;
};

}  // namespace linkmix

#endif
