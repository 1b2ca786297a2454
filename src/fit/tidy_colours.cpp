#include "fit/tidy_colours.h"

#include <algorithm>
#include <tuple>

#include "model/likelihood.h"
#include "runtime/random.h"

namespace linkmix {
namespace {

// Two colours are one if they spread over the vertices alike, but for this share.
constexpr double kSameWithin = 1e-3;

ColourDegrees colour_degree_rows(const Solution& solution) {
  const Theta& theta = solution.parameters.theta;
  return {{theta.k, theta.offsets, theta.colours, solution.colour_degrees}};
}

// Gives identical colours one label. Only colours with no vertex to themselves can have a twin.
void label_twins(const Solution& solution, const std::vector<double>& totals, Partition& colours,
                 const Team& team) {
  const Theta& theta = solution.parameters.theta;
  std::vector<double> unshared(theta.k, 0.0);
  for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
    if (theta.end(vertex) - theta.begin(vertex) != 1) continue;
    unshared[theta.colours[theta.begin(vertex)]] += solution.colour_degrees[theta.begin(vertex)];
  }
  std::vector<Colour> suspects;
  for (Colour colour = 0; colour < theta.k; ++colour) {
    if (unshared[colour] < kSameWithin * totals[colour]) suspects.push_back(colour);
  }
  if (suspects.size() < 2) return;

  // Twins have nearly equal means of any function of the vertices, so sorting brings them together.
  const SparseRows columns = transpose(colour_degree_rows(solution));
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
  Theta& theta = solution.parameters.theta;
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

Partition tidy_colours(const Graph& graph, Solution& solution, Team& team) {
  Parameters& parameters = solution.parameters;
  std::vector<double> totals(parameters.theta.k, 0.0);
  for (Offset entry = 0; entry < parameters.theta.entries(); ++entry) {
    totals[parameters.theta.colours[entry]] += solution.colour_degrees[entry];
  }
  Partition colours = singletons(parameters.theta.k);
  // On the way to an optimum colours can pass close to each other.
  if (solution.converged) label_twins(solution, totals, colours, team);
  rank_by_size(totals, colours);
  const std::vector<double> sums = parameters.theta.column_sums();
  parameters.omega = merge_omega(parameters.omega, colours);
  if (std::count_if(sums.begin(), sums.end(), [](double sum) { return sum > 0.0; }) ==
      colours.count) {
    rename_colours(colours, solution, team);
    return colours;
  }
  parameters.theta =
      parameters.omega.empty()
          ? to_theta(merge_colours(to_colour_degrees(std::move(parameters.theta)), colours))
          : to_block_theta(merge_colours(colour_degree_rows(solution), colours));
  evaluate(graph, solution, team);
  return colours;
}

}  // namespace linkmix
