#include "graph/vertex_ids.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <bitset>
#include <cmath>
#include <cstring>
#include <limits>
#include <stdexcept>

#include "runtime/random.h"
#include "runtime/thresholds.h"

namespace linkmix {
namespace {

constexpr int kMissing = std::numeric_limits<int>::min();

bool is_missing(int id) { return id == kMissing; }
bool is_missing(double id) { return std::isnan(id); }

struct IdRange {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();
  bool whole = true;
};

// For whole ids in a narrow range: a bit for each possible id, and a count of the bits before it.
// At a few bits per vertex this stays in the cache.
class BitIndex {
 public:
  explicit BitIndex(const IdRange& range)
      : low_(range.low), words_(static_cast<std::size_t>((range.high - range.low) / 64) + 1) {}

  void insert(double id) {
    const auto bit = static_cast<std::uint64_t>(static_cast<Offset>(id - low_));
    words_[bit / 64].bits |= std::uint64_t{1} << (bit % 64);
  }

  std::vector<double> finish() {
    std::vector<double> ids;
    for (std::size_t word = 0; word < words_.size(); ++word) {
      words_[word].before = ids.size();
      for (std::uint64_t bits = words_[word].bits, bit = 0; bits != 0; bits >>= 1U, ++bit) {
        if ((bits & 1U) != 0) ids.push_back(low_ + static_cast<double>(word * 64 + bit));
      }
    }
    return ids;
  }

  int number(double id) const {
    const auto bit = static_cast<std::uint64_t>(static_cast<Offset>(id - low_));
    const Word& word = words_[bit / 64];
    return static_cast<int>(word.before + std::bitset<64>(word.bits << (63 - bit % 64)).count());
  }

 private:
  struct Word {
    std::uint64_t bits = 0;
    std::size_t before = 0;
  };
  double low_;
  std::vector<Word> words_;
};

// For any other ids: an open-addressing table, several times faster than std::unordered_map here.
template <typename Key>
class HashIndex {
 public:
  // Returns the key's number by first appearance, from 1.
  int insert(Key key) {
    Slot& slot = slots_[find(key)];
    if (slot.number != 0) return slot.number;
    keys_.push_back(key);
    slot = {key, static_cast<int>(keys_.size())};
    if (2 * keys_.size() > slots_.size()) {
      slots_.assign(2 * slots_.size(), Slot());
      number_in_order();
    }
    return static_cast<int>(keys_.size());
  }

  // Numbers the keys by their values instead.
  std::vector<Key> finish() {
    std::sort(keys_.begin(), keys_.end());
    number_in_order();
    return keys_;
  }

  int number(Key key) const { return slots_[find(key)].number; }
  void prefetch_key(Key key) const { prefetch(&slots_[first_slot(key)]); }

 private:
  struct Slot {
    Key key{};
    int number = 0;
  };

  void number_in_order() {
    for (std::size_t at = 0; at < keys_.size(); ++at)
      slots_[find(keys_[at])] = {keys_[at], static_cast<int>(at + 1)};
  }

  std::size_t first_slot(Key key) const {
    key += 0;  // turns -0 into 0
    std::uint64_t bits = 0;
    std::memcpy(&bits, &key, sizeof key);
    return scramble(bits) & (slots_.size() - 1);
  }

  std::size_t find(Key key) const {
    std::size_t slot = first_slot(key);
    while (slots_[slot].number != 0 && slots_[slot].key != key)
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  Buffer<Slot> slots_ = Buffer<Slot>(2 * size_threshold(512), Slot());
  std::vector<Key> keys_;
};

template <typename Id>
struct Columns {
  std::array<const Id*, 2> ids;
  std::array<int*, 2> numbers;
  Offset rows;

  template <typename Visit>
  void for_each_id(const Team& team, Visit&& visit) const {
    for (const Id* column : ids) {
      for (Offset row = 0; row < rows; ++row) {
        if (row % kVertexGrain == 0) team.check();
        if (!is_missing(column[row])) visit(static_cast<double>(column[row]));
      }
    }
  }
};

template <typename Id, typename Index>
std::vector<Id> number_with(Index index, const Columns<Id>& columns, Team& team) {
  columns.for_each_id(team, [&](double id) { index.insert(id); });
  const std::vector<double> ids = index.finish();
  if (ids.size() >= static_cast<std::size_t>(std::numeric_limits<Vertex>::max())) {
    throw std::invalid_argument("`graph` has 2^31 vertices or more. Fit a part of it at a time.");
  }
  team.for_ranges(columns.rows, shared_arcs(), [&](Offset begin, Offset end, int /*worker*/) {
    for (std::size_t side = 0; side < 2; ++side) {
      for (Offset row = begin; row < end; ++row) {
        const Id id = columns.ids[side][row];
        columns.numbers[side][row] = is_missing(id) ? kMissing : index.number(id);
      }
    }
  });
  return std::vector<Id>(ids.begin(), ids.end());
}

}  // namespace

template <typename Id>
std::vector<Id> number_vertices(const Id* from, const Id* to, Offset rows, int* from_number,
                                int* to_number, Team& team) {
  const Columns<Id> columns{{from, to}, {from_number, to_number}, rows};
  IdRange range;
  columns.for_each_id(team, [&](double id) {
    range.low = std::min(range.low, id);
    range.high = std::max(range.high, id);
    if constexpr (std::is_floating_point_v<Id>) {
      range.whole = range.whole && std::abs(id) < 0x1p53 &&
                    id == static_cast<double>(static_cast<Offset>(id));
    }
  });
  const double span = range.high - range.low;
  if (range.whole && span >= 0 && span < 16.0 * static_cast<double>(rows)) {
    return number_with(BitIndex(range), columns, team);
  }
  return number_with(HashIndex<double>(), columns, team);
}

std::vector<Offset> number_by_appearance(const std::function<std::uintptr_t(Offset)>& key_of,
                                         Offset rows, int* numbers, const Team& team) {
  HashIndex<std::uintptr_t> index;
  std::vector<Offset> firsts;
  for (Offset row = 0; row < rows; ++row) {
    team.check();
    index.prefetch_key(key_of(std::min(row + 16, rows - 1)));
    numbers[row] = index.insert(key_of(row));
    if (static_cast<std::size_t>(numbers[row]) > firsts.size()) firsts.push_back(row);
  }
  return firsts;
}

template std::vector<int> number_vertices(const int*, const int*, Offset, int*, int*, Team&);
template std::vector<double> number_vertices(const double*, const double*, Offset, int*, int*,
                                             Team&);

}  // namespace linkmix
