#ifndef LINKMIX_MODEL_SPARSE_ROWS_H
#define LINKMIX_MODEL_SPARSE_ROWS_H

#include <algorithm>
#include <vector>

#include "runtime/types.h"

namespace linkmix {

// The positive entries of an n x k matrix, row by row, with each row's colours ascending.
struct SparseRows {
  Colour k = 0;
  Buffer<Offset> offsets = Buffer<Offset>(1, 0);
  Buffer<Colour> colours;
  Buffer<double> values;

  Vertex size() const { return static_cast<Vertex>(offsets.size() - 1); }
  Offset entries() const { return offsets.back(); }
  Offset begin(Vertex vertex) const { return offsets[vertex]; }
  Offset end(Vertex vertex) const { return offsets[vertex + 1]; }

  void reserve(Vertex rows, Offset size) {
    offsets.reserve(rows + std::size_t{1});
    colours.reserve(size);
    values.reserve(size);
  }

  // Rows are built in order: append() a row's entries, then end_row().
  void append(Colour colour, double value) {
    colours.push_back(colour);
    values.push_back(value);
  }
  void end_row() { offsets.push_back(static_cast<Offset>(colours.size())); }

  // Appends the positive ones of k values as a row.
  void append_row(const double* row) {
    for (Colour colour = 0; colour < k; ++colour) {
      if (row[colour] > 0.0) append(colour, row[colour]);
    }
    end_row();
  }

  // Appends a row from entries in any order, adding those of one colour, and clears them.
  void append_row(std::vector<std::pair<Colour, double>>& row) {
    std::sort(row.begin(), row.end());
    for (const auto& [colour, value] : row) {
      if (static_cast<Offset>(colours.size()) > entries() && colours.back() == colour) {
        values.back() += value;
      } else if (value > 0.0) {
        append(colour, value);
      }
    }
    end_row();
    row.clear();
  }

  // A row's entry for a colour, or -1 if it has none.
  Offset find(Vertex vertex, Colour colour) const {
    // A binary search without branches.
    Offset found = begin(vertex);
    for (Offset span = end(vertex) - found; span > 1; span -= span / 2) {
      found += colours[found + span / 2] <= colour ? span / 2 : 0;
    }
    return found < end(vertex) && colours[found] == colour ? found : -1;
  }

  // The entry of a row at which `aligned`, which has a value for each entry, is largest.
  Offset top_entry(Vertex vertex, const Buffer<double>& aligned) const {
    const auto first = aligned.begin();
    return std::max_element(first + begin(vertex), first + end(vertex)) - first;
  }

  // The colour of a row's largest value, or -1 if the row is empty.
  Colour top_colour(Vertex vertex) const {
    return begin(vertex) == end(vertex) ? -1 : colours[top_entry(vertex, values)];
  }

  std::vector<double> column_sums() const {
    std::vector<double> sums(k, 0.0);
    for (Offset entry = 0; entry < entries(); ++entry) sums[colours[entry]] += values[entry];
    return sums;
  }
};

// Rows as a row-major n x k array, and back.
inline Buffer<double> to_dense(const SparseRows& rows) {
  Buffer<double> dense(static_cast<std::size_t>(rows.size()) * rows.k, 0.0);
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      dense[Offset{vertex} * rows.k + rows.colours[entry]] = rows.values[entry];
    }
  }
  return dense;
}

inline SparseRows from_dense(const Buffer<double>& dense, Colour k) {
  SparseRows rows;
  rows.k = k;
  rows.reserve(static_cast<Vertex>(dense.size() / k),
               std::count_if(dense.begin(), dense.end(), [](double value) { return value > 0.0; }));
  for (std::size_t row = 0; row < dense.size(); row += k) rows.append_row(&dense[row]);
  return rows;
}

// Calls visit(entry of `left`, entry of `right`) for each colour that two rows share.
template <typename Visit>
void for_each_shared(const SparseRows& left, Vertex left_row, const SparseRows& right,
                     Vertex right_row, Visit&& visit) {
  Offset first = left.begin(left_row);
  Offset second = right.begin(right_row);
  const Offset first_end = left.end(left_row);
  const Offset second_end = right.end(right_row);
  // A hub's row may be far longer than its neighbour's, so long stretches are searched.
  const auto skip = [](const Colour* colours, Offset from, Offset end, Colour wanted) {
    if (end - from < 16) return from + 1;
    return static_cast<Offset>(std::lower_bound(colours + from, colours + end, wanted) - colours);
  };
  while (first < first_end && second < second_end) {
    const Colour ours = left.colours[first];
    const Colour theirs = right.colours[second];
    if (ours == theirs) {
      visit(first++, second++);
    } else if (ours < theirs) {
      first = skip(left.colours.data(), first, first_end, theirs);
    } else {
      second = skip(right.colours.data(), second, second_end, ours);
    }
  }
}

// The n x k matrix as k x n.
SparseRows transpose(const SparseRows& rows);

}  // namespace linkmix

#endif
