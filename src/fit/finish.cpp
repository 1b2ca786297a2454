#include "fit/finish.h"

#include <cmath>

#include "fit/rotate.h"
#include "fit/tidy_colours.h"
#include "graph/components.h"
#include "members/connect.h"
#include "members/member_model.h"
#include "model/description.h"
#include "model/likelihood.h"
#include "model/sides.h"
#include "runtime/tuning.h"
#include "start/rows.h"
#include "weights/pair_weights.h"

namespace linkmix {
namespace {

// Judges who belongs. For a directed fit that is done on each vertex's two halves together, and the
// flags are for the entries of those.
class Judge {
 public:
  Judge(const Graph& fitted, const Graph& whole, Direction direction, const Solution& solution,
        Team& team)
      : fitted_(fitted),
        graph_(whole),
        components_(components_of(graph_, team)),
        is_free_(direction == Direction::kFree),
        solution_(solution),
        team_(team) {}

  // Judges the solution as it now is.
  void judge() {
    pool();
    const Parameters& parameters = whole().parameters;
    members_ =
        find_members({graph_, parameters.theta, whole().colour_degrees, !parameters.omega.empty()},
                     components_, team_);
    // Where vertices send to other communities than they receive from, the second is no stray.
    const Theta& halves = solution_.parameters.theta;
    for (Vertex half = 0; is_free_ && half < halves.size(); ++half) {
      if (halves.begin(half) == halves.end(half)) continue;
      const Offset top = halves.top_entry(half, solution_.colour_degrees);
      if (solution_.colour_degrees[top] > kOneEdge) members_[entry_of_[top]] = 1;
    }
  }

  // Keeps the verdicts through a `change` to a few vertices, which returns the colours' new
  // numbers.
  template <typename Change>
  void keep_through(Change&& change) {
    const Theta& theta = whole().parameters.theta;
    const SparseRows before{theta.k, theta.offsets, theta.colours, {}};
    const Partition numbers = change();
    pool();
    const Theta& after = whole().parameters.theta;
    Flags kept(after.entries(), 0);
    for (Vertex vertex = 0; vertex < after.size(); ++vertex) {
      if (after.begin(vertex) == after.end(vertex)) continue;
      kept[after.top_entry(vertex, whole().colour_degrees)] = 1;
      // A vertex with one community may change it, but gains no second.
      const auto first = members_.begin();
      if (std::count(first + before.begin(vertex), first + before.end(vertex), 1) < 2) continue;
      for (Offset entry = before.begin(vertex); entry < before.end(vertex); ++entry) {
        if (members_[entry] == 0) continue;
        const Offset now = after.find(vertex, numbers.labels[before.colours[entry]]);
        if (now >= 0) kept[now] = 1;
      }
    }
    members_ = std::move(kept);
  }

  // See without_outliers().
  std::optional<ColourDegrees> recolour() {
    std::optional<ColourDegrees> rows =
        without_outliers(graph_, whole(), components_, members_, team_);
    if (!rows || !pools()) return rows;
    for (double& value : rows->values) value *= graph_.unit / fitted_.unit;
    return confine_halves(fitted_, to_colour_degrees(solution_.parameters.theta), *rows);
  }

  std::vector<int> count_components() const {
    return linkmix::count_components(whole().parameters.theta, members_, components_);
  }

  // A flag for each entry of the solution.
  Flags members() const {
    if (!pools()) return members_;
    Flags flags;
    for (const Offset entry : entry_of_) flags.push_back(members_[entry]);
    return flags;
  }

 private:
  bool pools() const { return &graph_ != &fitted_; }
  const Solution& whole() const { return pools() ? pooled_ : solution_; }

  // Makes the solution of the undirected graph that has the same colours.
  void pool() {
    if (!pools()) return;
    PooledRows pooled(solution_.parameters.theta, solution_.colour_degrees);
    for (double& value : pooled.rows.values) value *= fitted_.unit / graph_.unit;
    pooled_.colour_degrees = pooled.rows.values;
    pooled_.parameters = {to_theta(std::move(pooled.rows)), {}, solution_.parameters.background};
    entry_of_ = std::move(pooled.entry_of);
  }

  const Graph& fitted_;
  const Graph& graph_;
  Partition components_;
  bool is_free_;
  const Solution& solution_;
  Team& team_;
  Solution pooled_;
  Buffer<Offset> entry_of_;  // where each entry of the solution went in `pooled_`
  Flags members_;
};

void settle_colours(const Graph& graph, const FitOptions& options, Solution& solution, Team& team) {
  if (options.model == Model::kLink && options.method == Method::kFast && solution.converged) {
    if (auto rotated = rotate_to_partition(solution.parameters.theta, team)) {
      solution.parameters.theta = std::move(*rotated);
      evaluate(graph, solution, team);
    }
  }
  tidy_colours(graph, solution, team);
}

// Recolours outliers, and resumes unless that lost less than a run would stop for. They may form
// again, so the fit is resumed only a few times.
void recolour_outliers(const Graph& graph, const FitOptions& options, Judge& judge,
                       Solution& solution, Team& team) {
  int resumes = solution.stopped_by_gain ? 2 : 4;
  for (int round = 0; round < tuning::kMostPasses; ++round) {
    std::optional<ColourDegrees> rows = judge.recolour();
    if (!rows) return;
    const double bearable = solution.loglik - options.stopping.least_gain * graph.volume / 2;
    judge.keep_through([&] {
      solution.parameters.theta = to_theta(
          options.model == Model::kRobust ? std::move(*rows) : cover_edges(graph, *rows, team));
      evaluate(graph, solution, team);
      return tidy_colours(graph, solution, team);
    });
    if ((solution.stopped_by_gain && solution.loglik > bearable) || resumes-- <= 0) continue;
    FitOptions resumed = options;
    resumed.k = solution.parameters.theta.k;
    if (options.start) {
      resumed.start->groups = top_colours(to_colour_degrees(solution.parameters.theta));
    }
    resumed.init = solution.parameters;
    resumed.init_is_partition = false;
    solution = run_restarts(graph, resumed, {0}, team).best;
    settle_colours(graph, options, solution, team);
    judge.judge();
  }
  // Every top community stays a membership, even if its piece is apart.
  judge.keep_through([&] { return singletons(solution.parameters.theta.k); });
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
  for (double& value : fit.lent) value *= graph.unit;
  for (double& value : fit.degrees) value *= graph.unit;
}

}  // namespace

FinishedFit finish_fit(const Graph& graph, const Graph& whole, Direction direction,
                       const FitOptions& options, Restarts restarts, Team& team) {
  FinishedFit fit;
  fit.solution = std::move(restarts.best);
  fit.degrees = graph.degrees;
  fit.history = std::move(restarts.history);
  fit.heavy_share = heavy_share(graph);
  if (options.has_homes()) {
    // Homes fix the colours, and a vertex's top one is judged with the ends that its home lends.
    fit.lent = options.start->lent;
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      const Offset home =
          fit.solution.parameters.theta.find(vertex, options.start->groups.labels[vertex]);
      if (home >= 0) fit.solution.colour_degrees[home] += fit.lent[vertex];
    }
  } else {
    settle_colours(graph, options, fit.solution, team);
  }
  if (options.only_tops) {
    fit.members.assign(fit.solution.colour_degrees.size(), 0);
  } else {
    Judge judge(graph, whole, direction, fit.solution, team);
    judge.judge();
    if (options.connected) {
      recolour_outliers(graph, options, judge, fit.solution, team);
      fit.components = judge.count_components();
    }
    fit.members = judge.members();
  }
  if (options.describe) fit.saving = cover_saving(graph, fit.solution, team);
  if (graph.has_sides()) {
    to_two_sides(graph, fit.solution);
    for (RestartRecord& record : fit.history) record.loglik += crossing_gain(graph);
  }
  restore_weights(graph, fit, team);
  return fit;
}

void restore_order(FinishedFit& fit, const Buffer<Vertex>& order, Team& team) {
  const Buffer<Vertex> places = invert(order);
  reorder_vertices(fit.solution, places, team, &fit.members);
  fit.degrees = reordered(fit.degrees, places);
  fit.lent = reordered(fit.lent, places);
}

}  // namespace linkmix
