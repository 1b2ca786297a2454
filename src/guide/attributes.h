// Vertex attributes as counts. Each *value* (a word, a category or a range of numbers) belongs to
// one *column*, and a matrix of words is a single column.
#ifndef LINKMIX_GUIDE_ATTRIBUTES_H
#define LINKMIX_GUIDE_ATTRIBUTES_H

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/sparse_rows.h"
#include "runtime/team.h"

namespace linkmix {

// A view of R's sparse matrix, which lists the vertices that hold each value, ascending.
struct AttributeTable {
  Vertex vertices = 0;
  int values = 0;
  int columns = 0;
  const int* starts = nullptr;
  const int* holders = nullptr;
  const double* counts = nullptr;
  std::vector<int> column_of;  // for each value, ascending; -1 if it is passed over

  // A word that a text has used once comes again easily, so repeats count for less.
  float damped(Offset entry) const {
    return counts[entry] == 1.0 ? 1.0F : static_cast<float>(std::log2(1 + counts[entry]));
  }
  // A value with one holder says nothing of any other vertex.
  bool is_used(int value) const {
    return column_of[value] >= 0 && starts[value + 1] - starts[value] > 1;
  }
};

// The same by vertex, with damped counts of the values that are used.
struct Attributes {
  struct Entry {
    std::int32_t value;
    float count;
  };

  Attributes() = default;
  Attributes(const AttributeTable& table, Team& team);

  Offset size() const { return static_cast<Offset>(entries.size()); }
  bool empty() const { return entries.empty(); }
  int values() const { return static_cast<int>(shares.size()); }
  bool has(Vertex vertex) const { return !empty() && begin(vertex) < end(vertex); }
  const Entry* begin(Vertex vertex) const { return entries.data() + offsets[vertex]; }
  const Entry* end(Vertex vertex) const { return entries.data() + offsets[vertex + 1]; }

  // Calls visit(value, weight) for some entries of a vertex, with tf-idf weights of unit length.
  template <typename Visit>
  void for_each_weight(const Entry* first, const Entry* last, Visit&& visit) const {
    const auto weight = [&](const Entry& entry) { return entry.count * rarities[entry.value]; };
    float square = 1e-30F;
    std::for_each(first, last,
                  [&](const Entry& entry) { square += weight(entry) * weight(entry); });
    const float scale = 1 / std::sqrt(square);
    std::for_each(first, last,
                  [&](const Entry& entry) { visit(entry.value, scale * weight(entry)); });
  }

  Buffer<Offset> offsets;
  Buffer<Entry> entries;
  SparseRows lengths;  // each vertex's total count in each column
  std::vector<int> column_of;
  std::vector<float> rarities;  // each value's inverse document frequency
  std::vector<double> shares;   // each value's, of its column's total count
  std::vector<double> sizes;    // each column's number of values
};

}  // namespace linkmix

#endif
