#ifndef LINKMIX_RUNTIME_RANDOM_H
#define LINKMIX_RUNTIME_RANDOM_H

#include <cmath>
#include <cstdint>
#include <utility>

namespace linkmix {

// The SplitMix64 finaliser: a well-spread hash of 64 bits.
inline std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebULL;
  return bits ^ (bits >> 31U);
}

// Deals pairs at random into folds, whichever of the two comes first.
inline int fold_of(std::int32_t one, std::int32_t other, std::uint64_t salt, int folds) {
  if (one > other) std::swap(one, other);
  const auto pair = static_cast<std::uint64_t>(one) << 32U | static_cast<std::uint64_t>(other);
  return static_cast<int>(scramble(pair + salt) % static_cast<std::uint64_t>(folds));
}

// SplitMix64 with its own distributions, because the standard ones differ between compilers.
// Work is seeded by its index (the stream), never by the thread that happens to run it.
class Random {
 public:
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(scramble(scramble(seed + kIncrement) + stream)) {}

  std::uint64_t next() { return scramble(state_ += kIncrement); }

  // Uniform on the open interval (0, 1).
  double uniform() { return (static_cast<double>(next() >> 12U) + 0.5) * 0x1p-52; }

  // Uniform on 0, ..., bound - 1.
  template <typename Integer>
  Integer below(Integer bound) {
    return static_cast<Integer>(next() % static_cast<std::uint64_t>(bound));
  }

  double log_uniform(double low, double high) { return low * std::pow(high / low, uniform()); }

  template <typename Sequence>
  void shuffle(Sequence& items) {
    for (std::size_t size = items.size(); size > 1; --size) {
      std::swap(items[size - 1], items[below(size)]);
    }
  }

 private:
  static constexpr std::uint64_t kIncrement = 0x9e3779b97f4a7c15ULL;
  std::uint64_t state_;
};

}  // namespace linkmix

#endif
