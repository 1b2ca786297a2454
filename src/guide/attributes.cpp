#include "guide/attributes.h"

#include <algorithm>
#include <numeric>

namespace linkmix {
namespace {

// Calls visit(value, vertex, entry) for the used values of a range of vertices, value by value.
template <typename Visit>
void for_each_held(const AttributeTable& table, Vertex begin, Vertex end, const Team& team,
                   Visit&& visit) {
  for (int value = 0; value < table.values; ++value) {
    if (!table.is_used(value)) continue;
    team.check();
    const int* last = table.holders + table.starts[value + 1];
    for (const int* at = std::lower_bound(table.holders + table.starts[value], last, begin);
         at != last && *at < end; ++at) {
      visit(value, *at, at - table.holders);
    }
  }
}

}  // namespace

Attributes::Attributes(const AttributeTable& table, Team& team)
    : offsets(table.vertices + std::size_t{1}, 0),
      column_of(table.column_of),
      rarities(table.values, 0.0F),
      shares(table.values, 0.0),
      sizes(table.columns, 0.0) {
  // Few stripes, since each reads the list of values, but enough that its rows stay in the cache.
  const Offset stripe = std::max<Offset>(table.vertices / 16 + 1, 4 * kVertexGrain);
  team.for_ranges(table.vertices, stripe, [&](Vertex begin, Vertex end, int /*worker*/) {
    for_each_held(table, begin, end, team,
                  [&](int, Vertex vertex, Offset) { ++offsets[vertex + 1]; });
  });
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  entries.resize(offsets.back());
  team.for_ranges(table.vertices, stripe, [&](Vertex begin, Vertex end, int /*worker*/) {
    Buffer<Offset> next(offsets.begin() + begin, offsets.begin() + end);
    for_each_held(table, begin, end, team, [&](int value, Vertex vertex, Offset entry) {
      entries[next[vertex - begin]++] = {value, table.damped(entry)};
    });
  });

  double described = 1.0;
  lengths.k = table.columns;
  for (Vertex vertex = 0; vertex < table.vertices; ++vertex) {
    team.check();
    for (const Entry* entry = begin(vertex); entry != end(vertex);) {
      const int column = table.column_of[entry->value];
      double length = 0.0;
      for (; entry != end(vertex) && table.column_of[entry->value] == column; ++entry) {
        length += entry->count;
        shares[entry->value] += entry->count;
      }
      lengths.append(column, length);
    }
    lengths.end_row();
    described += static_cast<double>(has(vertex));
  }
  const std::vector<double> column_totals = lengths.column_sums();
  for (int value = 0; value < table.values; ++value) {
    if (!table.is_used(value)) continue;
    const int column = table.column_of[value];
    rarities[value] =
        static_cast<float>(std::log(described / (table.starts[value + 1] - table.starts[value])));
    shares[value] /= column_totals[column];
    ++sizes[column];
  }
}

}  // namespace linkmix
