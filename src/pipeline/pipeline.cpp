#include "pipeline/pipeline.h"

#include <cmath>

#include "fit/direction.h"
#include "fit/race.h"
#include "guide/choice.h"
#include "model/sides.h"
#include "partition/mover.h"
#include "partition/regroup.h"
#include "search/cliques.h"
#include "search/free_fits.h"
#include "search/survey.h"
#include "start/rows.h"

namespace linkmix {
namespace {

// ---- Levels

// Finds the finest level, scans its groups for the resolution that stands out, and finds the chosen
// level there.
Levels search_partitions(Survey& survey, Random& random, Progress& progress, Team& team) {
  const Graph& graph = survey.graph;
  const std::optional<Partition>& cliques = survey.cliques;
  const int runs = count_runs(graph);
  const auto first_runs = static_cast<int>(std::ceil(tuning::kFirstShare * runs));
  Level finest = find_level(graph, survey.resolution, std::move(survey.groups), first_runs,
                            cliques ? Sisters::kNo : Sisters::kYes, random, team);
  if (cliques) finest = level_of(graph, label_the_rest(graph, *cliques, finest.partition), team);
  progress.reach(0.5);

  const double plainness = cliques ? 1.0 : plainness_of(graph, finest.partition, team);
  const Scan scan(finest.groups, survey.resolution, plainness, first_runs, random, team);
  if (!cliques && !scan.finds_communities()) return one_community(graph);

  Level chosen = finest;
  if (!cliques && (scan.has_coarser_level() || runs > first_runs)) {
    chosen = find_level(graph, scan.resolution(),
                        project(finest.partition, scan.nearest(scan.resolution()).partition), runs,
                        scan.keeps_plain_level() ? Sisters::kYes : Sisters::kNo, random, team);
  }
  if (!cliques) chosen = without_lone_vertices(std::move(chosen), team);
  progress.reach(0.8);

  Levels levels;
  if (cliques) {
    levels = nested_levels(std::move(finest), chosen, scan, first_runs, random, team);
    levels.basis = Basis::kCliques;
  } else if (scan.has_coarser_level()) {
    // The two levels were found apart, so the finest is made to nest in the chosen one.
    finest = regather(graph, intersect(finest.partition, chosen.partition), Sisters::kYes,
                      chosen.partition, team);
    levels = nested_levels(std::move(finest), chosen, scan, first_runs, random, team);
  } else {
    levels = one_level(std::move(chosen), Basis::kProminence, team);
  }
  levels.resolution = scan.resolution();
  return levels;
}

Levels search_edges(const Graph& graph, bool only_partitions, Random& random, Team& team) {
  Progress progress(team.monitor(), 1.0);
  Survey survey(graph, random, team);
  if (survey.graph.size() == 0) return one_community(graph);
  progress.reach(0.3);
  Levels levels = search_partitions(survey, random, progress, team);
  if (!survey.cliques && !only_partitions && is_poor(levels)) {
    levels = weigh_free_fits(survey.graph, std::move(levels), random, team);
  }
  return survey.restore(std::move(levels));
}

// ---- The start

// Divides a cut that has too few groups, and moves single vertices. It depends on its tree alone.
void settle_cut(Problem& problem, Colour k, Cut& cut, Team& team) {
  Random random(0);
  if (k > cut.groups.count && !cut.is_settled) {
    cut.groups = regroup(problem.evidence(team), cut.groups, k, random, team);
  }
  if (!cut.is_settled) {
    move_planted(problem.evidence(team), Emptying::kForbidden, cut.groups, random, team);
  }
  cut.groups.count = k;
}

// An order of the whole vertices that keeps each group together, and each leaf within it.
Buffer<Vertex> order_of(const Cut& cut, Direction direction) {
  Buffer<Vertex> order = order_by(cut.groups, GroupMembers(cut.leaves).vertices);
  if (direction != Direction::kFree) return order;
  order.erase(std::remove_if(order.begin(), order.end(), [](Vertex half) { return half % 2 == 1; }),
              order.end());
  for (Vertex& half : order) half /= 2;
  return order;
}

// Gives restart 0 its groups, unless it has `init` or is to find its own, and renumbers the problem
// so that those groups are contiguous in memory. Returns that order, or none.
Buffer<Vertex> start_fit(Problem& problem, Request& request, Answer& answer, Team& team) {
  FitOptions& options = request.options;
  std::optional<Cut>& cut = request.cut;
  const Direction direction = problem.direction();
  Random random(options.seed, 0);
  if (cut) settle_cut(problem, options.k, *cut, team);

  if (!problem.guide.empty()) {
    const Homes& homes = answer.homes.emplace(find_homes(problem.evidence(team), problem.guide,
                                                         options.k, cut ? &cut->groups : nullptr,
                                                         request.home_starts, random, team));
    Buffer<Vertex> order = GroupMembers(homes.groups).vertices;
    problem.renumber(order, team);
    const Partition groups{reordered(homes.groups.labels, order), options.k};
    const bool is_split = direction != Direction::kIgnored;
    options.start = {
        is_split ? split_labels(groups) : groups, true,
        lent_ends(is_split ? problem.split : problem.whole, reordered(homes.pulls, order))};
    return order;
  }

  // No other restart needs the graph in its own order, so a lone one renumbers it without a copy.
  const bool is_lone = options.restarts == 1 && !options.init && direction != Direction::kFree &&
                       options.method == Method::kFast && options.model != Model::kBlock;
  const bool starts_from_cut = cut && !cut->is_rival;
  std::optional<PartitionStart> own;
  if (is_lone && !starts_from_cut) {
    own = find_partition(problem.whole, options.k, options.plan(0), random, team);
  }
  Buffer<Vertex> order = own ? own->order : cut ? order_of(*cut, direction) : Buffer<Vertex>();
  sort_stretches(problem.whole, order, team);
  if (own) own->order = order;
  problem.renumber(order, team);
  if (cut) {
    cut->groups.labels =
        reordered(cut->groups.labels, direction == Direction::kFree ? split_order(order) : order);
  }
  if (own) options.start = {own->renumbered(), false, {}};
  if (starts_from_cut) options.start = {std::move(cut->groups), true, {}};
  return order;
}

}  // namespace

Levels find_levels(Problem& problem, Random random, Team& team, bool only_partitions) {
  const Graph& graph = problem.evidence(team);
  Levels levels = search_edges(graph, only_partitions, random, team);
  if (problem.guide.attributes.empty()) return levels;
  const std::optional<Partition> homes =
      choose_homes(graph, problem.guide, levels.chosen_groups(), random, team);
  return homes ? levels_around(graph, *homes, levels.leaves, team) : levels;
}

Answer fit_level(Problem problem, Request request, Team& team) {
  Answer answer;
  FitOptions& options = request.options;
  const Buffer<Vertex> order = start_fit(problem, request, answer, team);

  // Where vertices send to the communities that they receive from, a rough undirected fit leads.
  const Direction direction = problem.direction();
  const Graph& graph = direction == Direction::kIgnored ? problem.whole : problem.split;
  const bool is_rough = direction == Direction::kAligned && !options.init && !answer.homes;
  const Graph& first = is_rough ? problem.whole : graph;
  if (options.init && options.init->theta.size() < graph.size()) {
    options.init->theta = {split_rows(graph, {options.init->theta})};
  }
  const auto run = [&](FitOptions asked, const std::vector<int>& numbers) {
    if ((is_rough || asked.only_tops) && asked.restarts == 1)
      asked.stopping = as_runner(asked.stopping);
    return run_race(first, asked, numbers, team);
  };
  Restarts restarts = run(options, request.numbers);

  answer.keeps_rival = request.cut && request.cut->is_rival &&
                       loses_group(first, restarts.best, request.cut->groups, team);
  if (answer.keeps_rival) {
    options.start = {std::move(request.cut->groups), true, {}};
    options.restarts = 1;
    options.connected = true;
    Restarts kept = run(options, {0});
    restarts.best = std::move(kept.best);
    restarts.history.push_back(kept.history.front());
  }
  if (is_rough) heed_direction(problem.whole, graph, options, restarts, team);

  answer.fit = finish_fit(graph, problem.whole, direction, options, std::move(restarts), team);
  if (!order.empty()) {
    restore_order(answer.fit, direction == Direction::kIgnored ? order : split_order(order), team);
  }
  return answer;
}

}  // namespace linkmix
