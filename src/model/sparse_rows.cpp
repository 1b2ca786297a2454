#include "model/sparse_rows.h"

#include <numeric>

namespace linkmix {

SparseRows transpose(const SparseRows& rows) {
  SparseRows columns;
  columns.k = rows.size();
  columns.offsets.assign(rows.k + std::size_t{1}, 0);
  columns.colours.resize(rows.entries());
  columns.values.resize(rows.entries());
  for (const Colour colour : rows.colours) ++columns.offsets[colour];
  std::partial_sum(columns.offsets.begin(), columns.offsets.end(), columns.offsets.begin());
  for (Vertex vertex = rows.size(); vertex-- > 0;) {
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      const Offset place = --columns.offsets[rows.colours[entry]];
      columns.colours[place] = vertex;
      columns.values[place] = rows.values[entry];
    }
  }
  return columns;
}

}  // namespace linkmix
