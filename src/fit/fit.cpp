#include "fit/fit.h"

#include "fit/race.h"
#include "fit/restart.h"

namespace linkmix {

FinishedFit fit_graph(Graph graph, FitOptions options, const std::vector<int>& numbers,
                      Team& team) {
  const Buffer<Vertex>& order = options.order;
  if (options.start) {
    graph = renumber(graph, order, team);
    options.start = project({order, graph.size()}, *options.start);
  }
  const bool races =
      options.restarts > 1 && options.method == Method::kFast && options.model == Model::kLink;
  Restarts restarts = (races ? run_race : run_restarts)(graph, options, numbers, team);
  FinishedFit fit = finish_fit(graph, options, std::move(restarts), team);
  if (!options.start) return fit;
  reorder_vertices(fit.solution, invert(order), team, &fit.members);
  for (Vertex at = 0; at < graph.size(); ++at)
    fit.degrees[order[at]] = graph.degrees[at] * graph.unit;
  return fit;
}

}  // namespace linkmix
