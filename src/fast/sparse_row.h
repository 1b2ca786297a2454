#ifndef LINKMIX_FAST_SPARSE_ROW_H
#define LINKMIX_FAST_SPARSE_ROW_H

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include "model/solution.h"

namespace linkmix {

struct Entry {
  Colour colour;
  float settled;  // the weight of the settled edges that have this colour
  double value;

  bool operator<(const Entry& other) const { return colour < other.colour; }
};

// One vertex's colours, ascending. Up to three, which covers most vertices at any k, fit in the
// row's own cache line.
class alignas(64) SparseRow {
 public:
  SparseRow() = default;
  SparseRow(const SparseRow& other) { *this = other; }
  SparseRow& operator=(const SparseRow& other) {
    if (this != &other) assign(other.begin(), other.size_);
    degree_ = other.degree_;
    return *this;
  }
  ~SparseRow() { release(); }

  void load(const ColourDegrees& rows, Vertex vertex, double degree) {
    degree_ = static_cast<float>(degree);
    Entry* entries = resize(static_cast<Colour>(rows.end(vertex) - rows.begin(vertex)));
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      *entries++ = {rows.colours[entry], 0.0F, rows.values[entry]};
    }
  }

  void assign(const Entry* entries, Colour size) { std::copy_n(entries, size, resize(size)); }

  template <typename Visit>
  void for_each(Visit&& visit) const {
    for (const Entry& entry : *this) visit(entry.colour, entry.value);
  }

  // The value of a colour, or 0. A binary search without branches.
  double find(Colour colour) const {
    const Entry* found = begin();
    for (Colour span = size_; span > 1; span -= span / 2) {
      found += found[span / 2].colour <= colour ? span / 2 : 0;
    }
    return found->colour == colour ? found->value : 0.0;
  }

  // Has no branch, so that a loop over neighbours waits for all their rows at once.
  void prefetch_entries() const {
    prefetch(entries_);
    prefetch(entries_ + (size_ - 1));
  }

  bool is_only(Colour colour) const { return size_ == 1 && near_[0].colour == colour; }
  bool is_mixed() const { return size_ > 1; }
  Colour size() const { return size_; }
  double degree() const { return degree_; }
  const Entry* begin() const { return entries_; }
  const Entry* end() const { return begin() + size_; }
  Entry* begin() { return entries_; }
  Entry* end() { return begin() + size_; }

 private:
  static constexpr Colour kInline = 3;

  // A long row has room for the next power of two.
  static Offset capacity(Colour size) {
    Offset room = kInline;
    if (size > kInline) {
      for (room = 4; room < size;) room *= 2;
    }
    return room;
  }

  Entry* resize(Colour size) {
    if (size != size_ && capacity(size) != capacity(size_)) {
      Entry* entries = size <= kInline ? near_.data() : new Entry[capacity(size)];
      release();
      entries_ = entries;
    }
    size_ = size;
    return entries_;
  }

  void release() {
    if (size_ > kInline) delete[] entries_;
  }

  std::array<Entry, kInline> near_{};
  Entry* entries_ = near_.data();
  Colour size_ = 0;
  float degree_ = 0.0F;
};

}  // namespace linkmix

#endif
