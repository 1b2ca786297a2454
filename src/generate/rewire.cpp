#include "generate/rewire.h"

namespace linkmix {
namespace {

constexpr Offset kTrialsPerTie = 3;

// The joined pairs, by linear probing in a table that is at most a quarter full.
class PairSet {
 public:
  explicit PairSet(const std::vector<Tie>& ties) {
    std::size_t size = 4;
    while (size < 4 * ties.size()) size *= 2;
    keys_.assign(size, kEmpty);
    mask_ = size - 1;
  }

  bool contains(Tie tie) const { return keys_[find(key_of(tie))] != kEmpty; }

  void insert(Tie tie) { place(key_of(tie)); }

  // The keys that follow may have been pushed past this slot, so they are placed again.
  void erase(Tie tie) {
    std::size_t slot = find(key_of(tie));
    keys_[slot] = kEmpty;
    for (slot = (slot + 1) & mask_; keys_[slot] != kEmpty; slot = (slot + 1) & mask_) {
      place(std::exchange(keys_[slot], kEmpty));
    }
  }

 private:
  // The key of a loop, which no tie is.
  static constexpr std::uint64_t kEmpty = 0;

  static std::uint64_t key_of(Tie tie) {
    const auto [low, high] = std::minmax(tie.from, tie.to);
    return (static_cast<std::uint64_t>(low) << 32U) + static_cast<std::uint64_t>(high);
  }

  std::size_t find(std::uint64_t key) const {
    std::size_t slot = scramble(key) & mask_;
    while (keys_[slot] != kEmpty && keys_[slot] != key) slot = (slot + 1) & mask_;
    return slot;
  }

  void place(std::uint64_t key) { keys_[find(key)] = key; }

  std::vector<std::uint64_t> keys_;
  std::size_t mask_ = 0;
};

}  // namespace

void rewire(std::vector<Tie>& ties, Offset mutual, const Unobserved& unobserved, Random random,
            const Team& team) {
  const auto size = static_cast<Offset>(ties.size());
  PairSet joined(ties);
  for (const Tie tie : ties) {
    team.check();
    joined.insert(tie);
  }
  const auto is_free = [&](Tie tie) {
    return tie.from != tie.to && !joined.contains(tie) && !unobserved.contains(tie.from, tie.to);
  };
  // Few trials succeed in a tiny graph, so it gets more.
  for (Offset trial = 0; size > 0 && trial < kTrialsPerTie * (size + 100); ++trial) {
    team.check();
    const Offset at = random.below(size);
    Tie& first = ties[at];
    Tie& second = ties[at < mutual ? random.below(mutual) : mutual + random.below(size - mutual)];
    if (at < mutual && random.below(2) == 0) std::swap(second.from, second.to);
    if (!is_free({first.from, second.to}) || !is_free({second.from, first.to})) continue;
    joined.erase(first);
    joined.erase(second);
    std::swap(first.to, second.to);
    joined.insert(first);
    joined.insert(second);
  }
}

}  // namespace linkmix
