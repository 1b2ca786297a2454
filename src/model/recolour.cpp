#include "model/recolour.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/likelihood.h"
#include "model/rates.h"
#include "runtime/random.h"

namespace linkmix {
namespace {

// Two colours are one if they spread over the vertices alike, but for this share.
constexpr double kSameWithin = 1e-3;

// Gives identical colours one label. Only colours with no vertex to themselves can have a twin.
void label_twins(const Graph& graph, const Memberships& degrees, Partition& colours,
                 const Team& team) {
  const std::vector<double> totals = degrees.column_sums();
  std::vector<double> unshared(degrees.k, 0.0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (degrees.end(vertex) - degrees.begin(vertex) != 1) continue;
    unshared[degrees.colours[degrees.begin(vertex)]] += degrees.values[degrees.begin(vertex)];
  }
  std::vector<Colour> suspects;
  for (Colour colour = 0; colour < degrees.k; ++colour) {
    if (unshared[colour] < kSameWithin * totals[colour]) suspects.push_back(colour);
  }
  if (suspects.size() < 2) return;

  // Twins have nearly equal means of any function of the vertices, so sorting brings them together.
  const Memberships columns = transpose(degrees);
  std::vector<std::pair<double, Colour>> sorted;
  for (const Colour colour : suspects) {
    double mean = 0.0;
    for (Offset entry = columns.begin(colour); entry < columns.end(colour); ++entry) {
      mean += columns.values[entry] / totals[colour] * Random(columns.colours[entry]).uniform();
    }
    sorted.emplace_back(mean, colour);
  }
  std::sort(sorted.begin(), sorted.end());
  for (auto first = sorted.begin(); first != sorted.end(); ++first) {
    const Colour colour = first->second;
    if (colours.labels[colour] != colour) continue;
    for (auto next = first + 1; next != sorted.end() && next->first < first->first + kSameWithin;
         ++next) {
      team.check();
      const Colour other = next->second;
      double common = 0.0;
      for_each_shared(columns, colour, columns, other, [&](Offset ours, Offset theirs) {
        common +=
            std::min(columns.values[ours] / totals[colour], columns.values[theirs] / totals[other]);
      });
      if (common > 1 - kSameWithin) colours.labels[other] = colour;
    }
  }
}

// Renumbers the labels by descending total, and labels colours without edges -1.
void rank_by_size(const std::vector<double>& totals, Partition& colours) {
  std::vector<double> merged(colours.count, 0.0);
  for (Colour colour = 0; colour < colours.count; ++colour) {
    merged[colours.labels[colour]] += totals[colour];
  }
  Buffer<Colour> order = singletons(colours.count).labels;
  // Single precision, so that rounding does not decide between colours of equal size.
  const double largest = *std::max_element(merged.begin(), merged.end());
  std::stable_sort(order.begin(), order.end(), [&](Colour first, Colour second) {
    const auto size = [&](Colour colour) {
      return std::pair(static_cast<float>(merged[colour] / largest), merged[colour] > 0.0);
    };
    return size(first) > size(second);
  });
  const Buffer<Colour> ranks = invert(order);
  for (Colour& label : colours.labels) label = merged[label] > 0.0 ? ranks[label] : -1;
  colours.count = *std::max_element(colours.labels.begin(), colours.labels.end()) + 1;
}

std::vector<double> merge_omega(const std::vector<double>& omega, const Partition& colours) {
  const std::size_t k = colours.labels.size();
  std::vector<double> merged(omega.empty() ? 0 : Offset{colours.count} * colours.count, 0.0);
  for (std::size_t cell = 0; cell < omega.size(); ++cell) {
    const Offset row = colours.labels[cell / k];
    const Offset column = colours.labels[cell % k];
    if (row >= 0 && column >= 0) merged[row * colours.count + column] += omega[cell];
  }
  return merged;
}

// Renames colours one to one, keeping each row ascending.
void rename_colours(const Partition& colours, Solution& solution, Team& team) {
  Memberships& theta = solution.parameters.theta;
  theta.k = colours.count;
  team.for_ranges(theta.size(), kVertexGrain, [&](Vertex begin, Vertex end, int /*worker*/) {
    std::vector<std::tuple<Colour, double, double>> row;
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      row.clear();
      for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
        row.emplace_back(colours.labels[theta.colours[entry]], theta.values[entry],
                         solution.colour_degrees[entry]);
      }
      std::sort(row.begin(), row.end());
      for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
        std::tie(theta.colours[entry], theta.values[entry], solution.colour_degrees[entry]) =
            row[entry - theta.begin(vertex)];
      }
    }
  });
}

}  // namespace

Memberships merge_columns(const Memberships& rows, const Partition& colours) {
  Memberships merged;
  merged.k = colours.count;
  merged.reserve(rows.size(), rows.entries());
  std::vector<std::pair<Colour, double>> row;
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      const Colour label = colours.labels[rows.colours[entry]];
      if (label >= 0) row.emplace_back(label, rows.values[entry]);
    }
    merged.append_row(row);
  }
  return merged;
}

Memberships transpose(const Memberships& rows) {
  Memberships columns;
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

Memberships colour_degree_rows(const Solution& solution) {
  const Memberships& theta = solution.parameters.theta;
  return {theta.k, theta.offsets, theta.colours, solution.colour_degrees};
}

void tidy_colours(const Graph& graph, Solution& solution, Team& team) {
  Parameters& parameters = solution.parameters;
  const Memberships degrees = colour_degree_rows(solution);
  Partition colours = singletons(degrees.k);
  // On the way to an optimum colours can pass close to each other.
  if (solution.converged) label_twins(graph, degrees, colours, team);
  rank_by_size(degrees.column_sums(), colours);
  const std::vector<double> sums = parameters.theta.column_sums();
  parameters.omega = merge_omega(parameters.omega, colours);
  if (std::count_if(sums.begin(), sums.end(), [](double sum) { return sum > 0.0; }) ==
      colours.count) {
    rename_colours(colours, solution, team);
    return;
  }
  parameters.theta =
      parameters.omega.empty()
          ? to_theta(merge_columns(to_colour_degrees(std::move(parameters.theta)), colours))
          : to_unit_columns(merge_columns(degrees, colours));
  evaluate(graph, solution, team);
}

}  // namespace linkmix
