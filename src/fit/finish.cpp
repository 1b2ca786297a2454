#include "fit/finish.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "fit/rotate.h"
#include "graph/pieces.h"
#include "members/connect.h"
#include "members/member_rule.h"
#include "model/description.h"
#include "model/likelihood.h"
#include "runtime/random.h"
#include "start/rows.h"
#include "weights/pair_weights.h"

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

void tidy_colours(const Graph& graph, Solution& solution, Team& team) {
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
    return;
  }
  parameters.theta =
      parameters.omega.empty()
          ? to_theta(merge_colours(to_colour_degrees(std::move(parameters.theta)), colours))
          : to_block_theta(merge_colours(colour_degree_rows(solution), colours));
  evaluate(graph, solution, team);
}

// Recolours outliers, and resumes unless that lost less than a run would stop for. They may form
// again, so the last time the fit is not resumed.
void recolour_outliers(const Graph& graph, const FitOptions& options, const Partition& components,
                       Solution& solution, Team& team) {
  const int most_resumes = solution.stopped_by_gain ? 2 : 4;
  for (int resumes = 0;; ++resumes) {
    std::optional<ColourDegrees> rows = without_outliers(graph, solution, components, team);
    if (!rows) return;
    if (resumes == most_resumes || solution.stopped_by_gain) {
      const double bearable = solution.loglik - options.stopping.least_gain * graph.volume / 2;
      solution.parameters.theta =
          to_theta(options.model == Model::kRobust ? *rows : cover_edges(graph, *rows, team));
      evaluate(graph, solution, team);
      if (resumes == most_resumes || solution.loglik > bearable) return;
    }
    FitOptions resumed = options;
    resumed.init = {to_theta(std::move(*rows)), {}, solution.parameters.background};
    resumed.init_is_partition = false;
    solution = run_restarts(graph, resumed, {0}, team).best;
  }
}

// Back from the normalised weights to the input's.
void restore_weights(const Graph& graph, FinishedFit& fit, const Team& team) {
  const FullLikelihood full(graph, team);
  fit.solution.loglik = full(fit.solution.loglik);
  for (RestartRecord& record : fit.history) record.loglik = full(record.loglik);
  if (graph.unit == 1.0) return;
  Parameters& parameters = fit.solution.parameters;
  if (parameters.omega.empty()) {
    for (double& value : parameters.theta.values) value *= std::sqrt(graph.unit);
  }
  for (double& value : parameters.omega) value *= graph.unit;
  for (double& value : fit.solution.colour_degrees) value *= graph.unit;
  for (double& value : fit.degrees) value *= graph.unit;
}

}  // namespace

FinishedFit finish_fit(const Graph& graph, const FitOptions& options, Restarts restarts,
                       Team& team) {
  FinishedFit fit;
  fit.solution = std::move(restarts.best);
  fit.degrees = graph.degrees;
  fit.history = std::move(restarts.history);
  fit.heavy_share = heavy_share(graph);
  const Partition components = options.connected ? components_of(graph, team) : Partition();
  if (options.connected) recolour_outliers(graph, options, components, fit.solution, team);
  if (options.model == Model::kLink && options.method == Method::kFast && fit.solution.converged) {
    if (auto rotated = rotate_to_partition(fit.solution.parameters.theta, team)) {
      fit.solution.parameters.theta = std::move(*rotated);
      evaluate(graph, fit.solution, team);
    }
  }
  tidy_colours(graph, fit.solution, team);
  fit.members = find_members(graph, fit.solution, team);
  if (options.connected) {
    connect_members(graph, fit.solution, components, fit.members, team);
    fit.components = count_components(fit.solution.parameters.theta, fit.members, components);
  }
  if (options.describe) fit.description_length = description_length(graph, fit.solution, team);
  restore_weights(graph, fit, team);
  return fit;
}

}  // namespace linkmix
