#include "fit/restarts.h"

#include <mutex>
#include <stdexcept>

#include "fit/block_fit.h"
#include "fit/guided_fit.h"
#include "fit/link_fit.h"
#include "fit/robust_fit.h"
#include "model/likelihood.h"
#include "start/rows.h"

namespace linkmix {
namespace {

Solution run_restart(const Graph& graph, const FitOptions& options, int number, Progress& progress,
                     Team& team) {
  Restart restart{graph, options, number, Random(options.seed, number), progress, team};
  if (options.model == Model::kRobust) return fit_robust(restart);
  if (options.model == Model::kBlock) return fit_block(restart);
  if (options.has_homes()) return fit_with_homes(restart);
  return options.method == Method::kFast ? fit_link_fast(restart) : fit_link_as_published(restart);
}

}  // namespace

ColourDegrees Restart::rows_of_init() const {
  Theta theta = options.init->theta;
  // Only the proportions of theta among vertices with edges matter to an E step.
  for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
    if (graph.degrees[vertex] > 0.0) continue;
    std::fill(theta.values.begin() + theta.begin(vertex), theta.values.begin() + theta.end(vertex),
              0.0);
  }
  const double largest = *std::max_element(theta.values.begin(), theta.values.end());
  if (largest == 0.0) {
    throw std::invalid_argument(
        "`init` puts no vertex that has edges in a community. Give some of them one.");
  }
  for (double& value : theta.values) value /= largest;
  ColourDegrees rows = to_colour_degrees(std::move(theta));
  const double total = std::accumulate(rows.values.begin(), rows.values.end(), 0.0);
  const double coloured = graph.volume * (1 - std::min(options.init->background, 0.99));
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      double& value = rows.values[entry];
      value = options.init_is_partition ? graph.degrees[vertex] : value / total * coloured;
    }
  }
  return complete_rows(graph, rows, team);
}

Solution Restart::from_partition(
    const std::function<Solution(const Graph&, const Partition&)>& fit) {
  if (number == 0 && options.start) return fit(graph, options.start->groups);
  const PartitionStart start = find_partition(graph, options.k, options.plan(number), random, team);
  const Graph local = renumber(graph, start.order, team);
  Solution solution = fit(local, start.renumbered());
  reorder_vertices(solution, invert(start.order), team);
  return solution;
}

void reorder_vertices(Solution& solution, const Buffer<Vertex>& order, Team& team, Flags* members) {
  const Theta before = std::move(solution.parameters.theta);
  const Theta& after = solution.parameters.theta = {reorder_rows(before, order, team)};
  solution.colour_degrees = reorder_entries(solution.colour_degrees, before, after, order, team);
  if (members != nullptr) *members = reorder_entries(*members, before, after, order, team);
}

Solution solution_of(const Graph& graph, Run run, Team& team) {
  Solution solution;
  solution.iterations = run.iterations;
  solution.converged = run.converged;
  solution.stopped_by_gain = run.stopped_by_gain;
  solution.parameters.background = run.background;
  solution.parameters.theta = to_theta(std::move(run.colour_degrees));
  evaluate(graph, solution, team);
  return solution;
}

Restarts run_restarts(const Graph& graph, const FitOptions& options,
                      const std::vector<int>& numbers, Team& team) {
  const auto count = static_cast<Offset>(numbers.size());
  Restarts result;
  result.history.resize(count);
  std::mutex mutex;
  Offset best = -1;
  team.for_each_job(count, [&](Offset at, Team& share) {
    Progress progress(team.monitor(), 1.0 / static_cast<double>(count));
    Solution solution = run_restart(graph, options, numbers[at], progress, share);
    const auto score = static_cast<float>(solution.score());
    result.history[at] = {solution.loglik, score, solution.iterations, solution.converged};
    const std::lock_guard<std::mutex> lock(mutex);
    if (best < 0 || std::pair(score, -at) > std::pair(result.history[best].score, -best)) {
      best = at;
      result.best = std::move(solution);
    }
  });
  return result;
}

}  // namespace linkmix
