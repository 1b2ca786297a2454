#ifndef LINKMIX_MODEL_SOLUTION_H
#define LINKMIX_MODEL_SOLUTION_H

#include <algorithm>
#include <vector>

#include "runtime/types.h"

namespace linkmix {

// A k_iz below this share of the degree counts as zero: products of smaller ones would be
// denormal numbers, which are very slow.
constexpr double kNegligibleShare = 1e-90;

// The share of its degree that a vertex keeps in its last colour if the background explains it all.
constexpr double kLeastShare = 1e-9;

// The positive entries of an n x k matrix, row by row, with each row's colours ascending.
struct Memberships {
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

  // The colour of a row's largest value, or -1 if the row is empty.
  Colour top_colour(Vertex vertex) const {
    if (begin(vertex) == end(vertex)) return -1;
    const auto first = values.begin();
    return colours[std::max_element(first + begin(vertex), first + end(vertex)) - first];
  }

  std::vector<double> column_sums() const {
    std::vector<double> sums(k, 0.0);
    for (Offset entry = 0; entry < entries(); ++entry) sums[colours[entry]] += values[entry];
    return sums;
  }
};

// Rows as a row-major n x k array, and back.
inline Buffer<double> to_dense(const Memberships& rows) {
  Buffer<double> dense(static_cast<std::size_t>(rows.size()) * rows.k, 0.0);
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      dense[Offset{vertex} * rows.k + rows.colours[entry]] = rows.values[entry];
    }
  }
  return dense;
}

inline Memberships from_dense(const Buffer<double>& dense, Colour k) {
  Memberships rows;
  rows.k = k;
  rows.reserve(static_cast<Vertex>(dense.size() / k),
               std::count_if(dense.begin(), dense.end(), [](double value) { return value > 0.0; }));
  for (std::size_t row = 0; row < dense.size(); row += k) rows.append_row(&dense[row]);
  return rows;
}

// The parameters of any of the three models, in the graph's normalised weights. The expected A_ij
// is theta_i' omega theta_j + background * d_i * d_j / 2m.
struct Parameters {
  Memberships theta;
  // k x k and symmetric in the block model, whose theta has columns that sum to 1. Empty in the
  // others, where it stands for the identity.
  std::vector<double> omega;
  double background = 0.0;
};

// Where one restart ended.
struct Solution {
  Parameters parameters;
  Buffer<double> colour_degrees;  // k_iz for each entry of theta
  double loglik = 0.0;            // without the terms that depend on the graph alone
  double penalty = 0.0;           // the robust model's cost of the memberships
  int iterations = 0;
  bool converged = false;

  double score() const { return loglik - penalty; }
};

// A run has converged when one step of the paper's update moves no k_iz by more than
// tolerance * d_i. The rule is the same for every method.
struct Stopping {
  double tolerance = 0.0;
  int max_iterations = 0;
};

}  // namespace linkmix

#endif
