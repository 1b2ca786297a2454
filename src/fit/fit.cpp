#include "fit/fit.h"

#include "fit/guided_fit.h"
#include "fit/link_fit.h"
#include "fit/race.h"
#include "fit/robust_fit.h"
#include "model/likelihood.h"
#include "model/sides.h"
#include "start/rows.h"

namespace linkmix {
namespace {

// The gain that ends a lone undirected run before a directed one, beside the usual.
constexpr double kRoughGain = 30.0;

Restarts run_all(const Graph& graph, const FitOptions& options, const std::vector<int>& numbers,
                 Team& team) {
  const bool races =
      options.restarts > 1 && options.method == Method::kFast && options.model == Model::kLink;
  return (races ? run_race : run_restarts)(graph, options, numbers, team);
}

FinishedFit in_input_order(FinishedFit fit, const Buffer<Vertex>& order, Team& team) {
  if (order.empty()) return fit;
  reorder_vertices(fit.solution, invert(order), team, &fit.members);
  const Buffer<double> degrees = fit.degrees;
  for (std::size_t at = 0; at < order.size(); ++at) fit.degrees[order[at]] = degrees[at];
  return fit;
}

// Restates the undirected restarts' log-likelihoods for the split graph. Sharing each vertex's
// rates between its halves gives at least these.
void restate_history(const Graph& whole, const Graph& split, std::vector<RestartRecord>& history) {
  const double whole_base = one_colour_loglik(whole);
  const double split_base = one_colour_loglik(split);
  for (RestartRecord& record : history) {
    record.loglik = split_base + (record.loglik - whole_base) * whole.unit / split.unit;
  }
}

// Goes on from the best undirected fit, with each vertex's halves alike.
Solution heed_direction(const Graph& whole, const Graph& split, const FitOptions& options,
                        Solution best, Team& team) {
  ColourDegrees rows = to_colour_degrees(std::move(best.parameters.theta));
  for (double& value : rows.values) value *= whole.unit / split.unit;
  rows = complete_rows(split, split_rows(split, rows), team);
  Progress silent(team.monitor(), 0.0);
  const bool is_confined = options.start && options.restarts == 1;
  return options.model == Model::kRobust
             ? robust_from_rows(split, rows, best.parameters.background, options.stopping, silent,
                                team)
             : link_from_rows(split, rows, options.kernels, options.stopping, silent, team,
                              is_confined ? Confinement(split, split_labels(*options.start), team)
                                          : Confinement());
}

FinishedFit fit_aligned(EdgeList edges, Graph whole, const FitOptions& options,
                        const std::vector<int>& numbers, Team& team) {
  Buffer<Vertex> order = options.order;
  // The directed run does the polishing.
  FitOptions rough = options;
  if (options.restarts == 1) rough.stopping.least_gain *= kRoughGain;
  Restarts restarts = run_all(whole, rough, numbers, team);
  if (order.empty()) {
    order = GroupMembers(top_colours(restarts.best.parameters.theta)).vertices;
    reorder_vertices(restarts.best, order, team);
    whole = renumber(std::move(whole), order, team);
  }
  const Buffer<Vertex> places = invert(order);
  edges.places = places.data();
  const Graph split = build_graph(edges.split(), team);
  restate_history(whole, split, restarts.history);
  restarts.best = heed_direction(whole, split, options, std::move(restarts.best), team);
  return in_input_order(finish_fit(split, &whole, options, std::move(restarts), team),
                        split_order(order), team);
}

FinishedFit fit_split(const Graph& whole, const Graph& split, FitOptions options,
                      const std::vector<int>& numbers, Team& team) {
  if (options.init && options.init->theta.size() < split.size()) {
    options.init->theta = {split_rows(split, {options.init->theta})};
  }
  Restarts restarts = options.start
                          ? run_all(renumber(split, options.order, team), options, numbers, team)
                          : run_all(split, options, numbers, team);
  if (options.start) reorder_vertices(restarts.best, invert(options.order), team);
  return finish_fit(split, &whole, options, std::move(restarts), team);
}

FinishedFit fit_guided(const EdgeList& edges, const Graph& whole, const FitOptions& options,
                       Team& team) {
  const auto finish = [&](const Graph& graph, const Graph* undirected, Solution solution) {
    const RestartRecord record{solution.loglik, 0.0F, solution.iterations, solution.converged};
    return finish_fit(graph, undirected, options, {std::move(solution), {record}}, team);
  };
  if (options.direction == Direction::kIgnored) {
    return finish(whole, nullptr,
                  fit_with_homes(whole, *options.homes, options.pulls, options, team));
  }
  const Graph split = build_graph(edges.split(), team);
  Buffer<double> pulls(split.size());
  for (Vertex half = 0; half < split.size(); ++half) pulls[half] = options.pulls[half / 2];
  return finish(split, &whole,
                fit_with_homes(split, split_labels(*options.homes), pulls, options, team));
}

// No other restart needs the graph in its own order, so a lone one renumbers it without a copy.
void start_ahead(Graph& graph, FitOptions& options, Team& team) {
  Random random(options.seed, 0);
  PartitionStart start = find_partition(graph, options.k, options.plan(0), random, team);
  graph = renumber(std::move(graph), start.order, team);
  options.found = finish_start(graph, start, random, team);
  options.order = std::move(start.order);
}

}  // namespace

FinishedFit fit_graph(const EdgeList& edges, Graph graph, FitOptions options,
                      const std::vector<int>& numbers, Team& team) {
  if (options.homes) return fit_guided(edges, graph, options, team);
  const Buffer<Vertex>& order = options.order;
  if (options.start) options.start = project({order, graph.size()}, *options.start);
  if (options.direction == Direction::kFree) {
    return fit_split(build_graph(edges, team), graph, options, numbers, team);
  }
  if (options.direction == Direction::kAligned && options.init) {
    return fit_split(graph, build_graph(edges.split(), team), options, numbers, team);
  }
  if (options.start) {
    graph = renumber(std::move(graph), order, team);
  } else if (options.restarts == 1 && !options.init && options.method == Method::kFast &&
             options.model != Model::kBlock) {
    start_ahead(graph, options, team);
  }
  if (options.direction == Direction::kAligned) {
    return fit_aligned(edges, std::move(graph), options, numbers, team);
  }
  return in_input_order(
      finish_fit(graph, nullptr, options, run_all(graph, options, numbers, team), team), order,
      team);
}

}  // namespace linkmix
