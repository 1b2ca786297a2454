#include "fit/finish.h"

#include <cmath>

#include "fit/rotate.h"
#include "fit/tidy_colours.h"
#include "graph/components.h"
#include "members/connect.h"
#include "members/member_rule.h"
#include "model/description.h"
#include "model/likelihood.h"
#include "model/sides.h"
#include "start/rows.h"
#include "weights/pair_weights.h"

namespace linkmix {
namespace {

// Judges who belongs. For a directed fit that is done on each vertex's two halves together.
class Judge {
 public:
  Judge(const Graph& fitted, const Graph* undirected, const FitOptions& options, Team& team)
      : fitted_(fitted),
        graph_(undirected == nullptr ? fitted : *undirected),
        components_(options.connected ? components_of(graph_, team) : Partition()),
        is_free_(options.direction == Direction::kFree),
        team_(team) {}

  std::optional<ColourDegrees> recolour(const Solution& solution) const {
    if (!pools()) return without_outliers(graph_, solution, components_, team_);
    std::optional<ColourDegrees> rows =
        without_outliers(graph_, pool(solution).first, components_, team_);
    if (!rows) return rows;
    for (double& value : rows->values) value *= graph_.unit / fitted_.unit;
    return confine_halves(fitted_, to_colour_degrees(solution.parameters.theta), *rows);
  }

  void name_members(FinishedFit& fit) const {
    if (!pools()) {
      fit.members = find_members(graph_, fit.solution, team_);
      connect(fit.solution, fit.members, fit.components);
      return;
    }
    const auto [pooled, entry_of] = pool(fit.solution);
    Flags members = find_members(graph_, pooled, team_);
    const Theta& halves = fit.solution.parameters.theta;
    // Where vertices send to other communities than they receive from, the second is no stray.
    for (Vertex half = 0; is_free_ && half < halves.size(); ++half) {
      if (halves.begin(half) == halves.end(half)) continue;
      const Offset top = halves.top_entry(half, fit.solution.colour_degrees);
      if (fit.solution.colour_degrees[top] > kOneEdge) members[entry_of[top]] = 1;
    }
    connect(pooled, members, fit.components);
    for (const Offset entry : entry_of) fit.members.push_back(members[entry]);
  }

 private:
  bool pools() const { return &graph_ != &fitted_; }

  // The solution of the undirected graph that has these colours, and where each entry went.
  std::pair<Solution, Buffer<Offset>> pool(const Solution& solution) const {
    PooledRows pooled(solution.parameters.theta, solution.colour_degrees);
    for (double& value : pooled.rows.values) value *= fitted_.unit / graph_.unit;
    Solution whole;
    whole.colour_degrees = pooled.rows.values;
    whole.parameters = {to_theta(std::move(pooled.rows)), {}, solution.parameters.background};
    return {std::move(whole), std::move(pooled.entry_of)};
  }

  void connect(const Solution& solution, Flags& members, std::vector<int>& counts) const {
    if (components_.count == 0) return;
    connect_members(graph_, solution, components_, members, team_);
    counts = count_components(solution.parameters.theta, members, components_);
  }

  const Graph& fitted_;
  const Graph& graph_;
  Partition components_;  // without groups unless communities must be connected
  bool is_free_;
  Team& team_;
};

// Recolours outliers, and resumes unless that lost less than a run would stop for. They may form
// again, so the last time the fit is not resumed.
void recolour_outliers(const Graph& graph, const FitOptions& options, const Judge& judge,
                       Solution& solution, Team& team) {
  const int most_resumes = solution.stopped_by_gain ? 2 : 4;
  for (int resumes = 0;; ++resumes) {
    std::optional<ColourDegrees> rows = judge.recolour(solution);
    if (!rows) return;
    if (resumes == most_resumes || solution.stopped_by_gain) {
      const double bearable = solution.loglik - options.stopping.least_gain * graph.volume / 2;
      solution.parameters.theta =
          to_theta(options.model == Model::kRobust ? *rows : cover_edges(graph, *rows, team));
      evaluate(graph, solution, team);
      if (resumes == most_resumes || solution.loglik > bearable) return;
    }
    FitOptions resumed = options;
    if (options.start) resumed.start = top_colours(*rows);
    resumed.init = {to_theta(std::move(*rows)), {}, solution.parameters.background};
    resumed.init_is_partition = false;
    solution = run_restarts(graph, resumed, {0}, team).best;
  }
}

void settle_colours(const Graph& graph, const FitOptions& options, const Judge& judge,
                    Solution& solution, Team& team) {
  if (options.connected) recolour_outliers(graph, options, judge, solution, team);
  if (options.model == Model::kLink && options.method == Method::kFast && solution.converged) {
    if (auto rotated = rotate_to_partition(solution.parameters.theta, team)) {
      solution.parameters.theta = std::move(*rotated);
      evaluate(graph, solution, team);
    }
  }
  tidy_colours(graph, solution, team);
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
  for (double& value : fit.solution.lent) value *= graph.unit;
  for (double& value : fit.degrees) value *= graph.unit;
}

}  // namespace

FinishedFit finish_fit(const Graph& graph, const Graph* undirected, const FitOptions& options,
                       Restarts restarts, Team& team) {
  FinishedFit fit;
  fit.solution = std::move(restarts.best);
  fit.degrees = graph.degrees;
  fit.history = std::move(restarts.history);
  fit.heavy_share = heavy_share(graph);
  const Judge judge(graph, undirected, options, team);
  if (options.homes) {
    // Homes fix the colours, and a vertex's top one is judged with the ends that its home lends.
    Buffer<double>& ends = fit.solution.colour_degrees;
    std::transform(ends.begin(), ends.end(), fit.solution.lent.begin(), ends.begin(),
                   std::plus<>());
  } else {
    settle_colours(graph, options, judge, fit.solution, team);
  }
  judge.name_members(fit);
  if (options.describe) fit.saving = cover_saving(graph, fit.solution, team);
  if (graph.has_sides()) {
    to_two_sides(graph, fit.solution);
    for (RestartRecord& record : fit.history) record.loglik += crossing_gain(graph);
  }
  restore_weights(graph, fit, team);
  return fit;
}

}  // namespace linkmix
