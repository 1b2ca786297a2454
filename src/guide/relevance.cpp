#include "guide/relevance.h"

#include <algorithm>
#include <array>

#include "runtime/random.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

using Pair = std::array<Vertex, 2>;

// A sample of distinct pairs: the ends of edges or, with `share_neighbour`, each vertex's
// neighbours two at a time. Across sides the first side comes first.
std::vector<Pair> sample_pairs(const Graph& graph, bool share_neighbour, const Team& team) {
  const auto stride =
      static_cast<std::uint64_t>(1 + graph.arcs() / 2 / size_threshold(tuning::kTestedPairs));
  std::vector<Pair> pairs;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      const std::uint64_t drawn = scramble(arc);
      if (drawn % stride != 0) continue;
      const Vertex other = graph.neighbours[arc];
      if (share_neighbour) {
        const auto degree = static_cast<std::uint64_t>(graph.end(vertex) - graph.begin(vertex));
        const Vertex fellow =
            graph.neighbours[graph.begin(vertex) + static_cast<Offset>(scramble(drawn) % degree)];
        if (fellow != other) pairs.push_back({std::min(fellow, other), std::max(fellow, other)});
      } else if (graph.has_sides() ? graph.sides[vertex] == 0 : vertex < other) {
        pairs.push_back({vertex, other});
      }
    }
  }
  std::sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

// The covariance of the two ends' tf-idf vectors, in each column, as a sum over the pairs that both
// have it. By chance its terms have mean zero and no correlation, so they measure their own
// variance.
class Likeness {
 public:
  Likeness(const Attributes& attributes, const std::vector<Pair>& pairs, const Team& team)
      : attributes_(attributes),
        columns_(attributes.lengths.k),
        means_(attributes.values()),
        scratch_(attributes.values(), 0.0) {
    for (const Pair& pair : pairs) {
      team.check();
      for_each_column(pair, [&](Column& column, const std::array<Part, 2>& parts) {
        ++column.pairs;
        for (const int end : {0, 1})
          for_each_value(parts[end],
                         [&](int value, double weight) { means_[value][end] += weight; });
      });
    }
    for (int value = 0; value < attributes.values(); ++value) {
      if (attributes.column_of[value] < 0) continue;
      Column& column = columns_[attributes.column_of[value]];
      for (double& mean : means_[value]) mean /= std::max(column.pairs, 1.0);
      column.of_means += means_[value][0] * means_[value][1];
    }
    for (const Pair& pair : pairs) {
      team.check();
      for_each_column(
          pair, [&](Column& column, const std::array<Part, 2>& parts) { add_term(column, parts); });
    }
  }

  double p_value(int column) const {
    return std::erfc(columns_[column].sum / std::sqrt(2 * columns_[column].squares + 1e-9)) / 2;
  }

 private:
  struct Column {
    double pairs = 0.0;
    double of_means = 0.0;  // their product
    double sum = 0.0;
    double squares = 0.0;
  };
  // One vertex's entries in one column.
  using Part = std::array<const Attributes::Entry*, 2>;

  template <typename Visit>
  void for_each_column(const Pair& pair, Visit&& visit) {
    std::array<Part, 2> parts{Part{nullptr, attributes_.begin(pair[0])},
                              Part{nullptr, attributes_.begin(pair[1])}};
    for_each_shared(
        attributes_.lengths, pair[0], attributes_.lengths, pair[1], [&](Offset entry, Offset) {
          const int column = attributes_.lengths.colours[entry];
          for (const int end : {0, 1}) {
            const auto first_from = [&](const Attributes::Entry* from, int least) {
              return std::find_if(from, attributes_.end(pair[end]), [&](const auto& held) {
                return attributes_.column_of[held.value] >= least;
              });
            };
            parts[end][0] = first_from(parts[end][1], column);
            parts[end][1] = first_from(parts[end][0], column + 1);
          }
          visit(columns_[column], parts);
        });
  }

  template <typename Visit>
  void for_each_value(const Part& part, Visit&& visit) const {
    attributes_.for_each_weight(part[0], part[1], visit);
  }

  void add_term(Column& column, const std::array<Part, 2>& parts) {
    double term = column.of_means;
    for_each_value(parts[0], [&](int value, double weight) {
      scratch_[value] = weight;
      term -= weight * means_[value][1];
    });
    for_each_value(parts[1], [&](int value, double weight) {
      term += weight * (scratch_[value] - means_[value][0]);
    });
    std::for_each(parts[0][0], parts[0][1], [&](const auto& held) { scratch_[held.value] = 0.0; });
    column.sum += term;
    column.squares += term * term;
  }

  const Attributes& attributes_;
  std::vector<Column> columns_;
  std::vector<std::array<double, 2>> means_;  // of each value, at each end
  std::vector<double> scratch_;
};

}  // namespace

Flags relevant_columns(const Graph& graph, const Attributes& attributes, Team& team) {
  const int columns = attributes.lengths.k;
  const int tests = graph.has_sides() ? 2 : 1;
  std::vector<double> p_values(columns, 1.0);
  for (int test = 0; test < tests; ++test) {
    const Likeness likeness(attributes, sample_pairs(graph, test == 1, team), team);
    for (int column = 0; column < columns; ++column) {
      p_values[column] = std::min(p_values[column], tests * likeness.p_value(column));
    }
  }
  // Benjamini and Hochberg's rule.
  std::vector<double> sorted = p_values;
  std::sort(sorted.begin(), sorted.end());
  int passed = columns;
  while (passed > 0 && sorted[passed - 1] > tuning::kFalseColumns * passed / columns) --passed;
  Flags relevant(columns);
  std::transform(p_values.begin(), p_values.end(), relevant.begin(),
                 [&](double p_value) { return passed > 0 && p_value <= sorted[passed - 1]; });
  return relevant;
}

}  // namespace linkmix
