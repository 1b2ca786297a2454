#include "fit/fit.h"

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

// The graph in which vertex order[i] is named i, if there is an order.
Graph build_in_order(EdgeList edges, const Buffer<Vertex>& order, Team& team) {
  const Buffer<Vertex> places = invert(order);
  if (!order.empty()) edges.places = places.data();
  return build_graph(edges, team);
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
  return options.model == Model::kRobust
             ? robust_from_rows(split, rows, best.parameters.background, options.stopping, silent,
                                team)
             : link_from_rows(split, rows, options.kernels, options.stopping, silent, team);
}

FinishedFit fit_aligned(const EdgeList& edges, const FitOptions& options,
                        const std::vector<int>& numbers, Team& team) {
  Buffer<Vertex> order = options.order;
  Graph whole = build_in_order(edges, order, team);
  // The directed run does the polishing.
  FitOptions rough = options;
  if (options.restarts == 1) rough.stopping.least_gain *= kRoughGain;
  Restarts restarts = run_all(whole, rough, numbers, team);
  if (order.empty()) {
    order = GroupMembers(top_colours(restarts.best.parameters.theta)).vertices;
    reorder_vertices(restarts.best, order, team);
    whole = renumber(whole, order, team);
  }
  const Graph split = build_in_order(edges.split(), order, team);
  restate_history(whole, split, restarts.history);
  restarts.best = heed_direction(whole, split, options, std::move(restarts.best), team);
  return in_input_order(finish_fit(split, &whole, options, std::move(restarts), team),
                        split_order(order), team);
}

FinishedFit fit_split(const EdgeList& edges, FitOptions options, const std::vector<int>& numbers,
                      Team& team) {
  const Graph split = build_graph(edges.split(), team);
  if (options.init && options.init->theta.size() < split.size()) {
    options.init->theta = {split_rows(split, {options.init->theta})};
  }
  Restarts restarts = options.start
                          ? run_all(renumber(split, options.order, team), options, numbers, team)
                          : run_all(split, options, numbers, team);
  if (options.start) reorder_vertices(restarts.best, invert(options.order), team);
  const Graph whole = build_graph(edges, team);
  return finish_fit(split, &whole, options, std::move(restarts), team);
}

}  // namespace

FinishedFit fit_edges(const EdgeList& edges, FitOptions options, const std::vector<int>& numbers,
                      Team& team) {
  const Buffer<Vertex>& order = options.order;
  if (options.start)
    options.start = project({order, static_cast<Colour>(order.size())}, *options.start);
  if (options.direction == Direction::kAligned && !options.init)
    return fit_aligned(edges, options, numbers, team);
  if (options.direction != Direction::kIgnored) return fit_split(edges, options, numbers, team);
  const Graph graph = build_in_order(edges, order, team);
  return in_input_order(
      finish_fit(graph, nullptr, options, run_all(graph, options, numbers, team), team), order,
      team);
}

}  // namespace linkmix
