// Takes the core through every model, method and tool without R, for the sanitizers to watch.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <future>
#include <stdexcept>

#include "blockmodel/crossing_blocks.h"
#include "blockmodel/refine.h"
#include "compare/covers.h"
#include "fit/leave_out.h"
#include "generate/lfr.h"
#include "generate/link_model.h"
#include "generate/rewire.h"
#include "graph/components.h"
#include "graph/vertex_ids.h"
#include "members/edge_colours.h"
#include "members/inside.h"
#include "members/member_model.h"
#include "members/shares.h"
#include "partition/regroup.h"
#include "pipeline/pipeline.h"
#include "predict/missing_links.h"
#include "predict/placing.h"
#include "runtime/thresholds.h"
#include "search/alignment.h"
#include "search/follow.h"
#include "sources/sources.h"
#include "start/rows.h"
#include "weights/pair_weights.h"

namespace linkmix {
namespace {

constexpr int kThreads = 3;

struct Input {
  Vertex vertices = 0;
  std::vector<int> from;
  std::vector<int> to;
  std::vector<double> weights;
  std::vector<int> kinds;

  void add(Vertex first, Vertex second) {
    from.push_back(first + 1);
    to.push_back(second + 1);
  }
  EdgeList edges() const {
    return {vertices,
            static_cast<Offset>(from.size()),
            from.data(),
            to.data(),
            weights.empty() ? nullptr : weights.data(),
            1.0,
            kinds.empty() ? nullptr : kinds.data()};
  }
};

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

// With loops, repeats, isolated vertices, and in turn a hub and extreme weights.
Input awkward_input(int seed) {
  Random random(seed);
  Input input;
  input.vertices = 3 + random.below(60);
  for (int edge = random.below(4 * input.vertices); edge >= 0; --edge) {
    input.add(seed % 3 == 0 ? 0 : random.below(input.vertices), random.below(input.vertices));
    if (seed % 2 == 0) input.weights.push_back(random.log_uniform(1e-9, 1e9));
  }
  return input;
}

// The same edges from one copy of the vertices to another.
Input as_two_mode(Input input) {
  for (int& end : input.to) end += input.vertices;
  input.kinds.assign(input.vertices, 0);
  input.vertices *= 2;
  input.kinds.resize(input.vertices, 1);
  return input;
}

// More than two tasks of kVertexGrain vertices, with a hub of very many colours.
Input large_input(const Team& team) {
  const LfrGraph lfr = sample_lfr({4500, 18, 60, 2, 0.1, 30, 100, 1, 300, 2}, 1, team);
  Input input;
  input.vertices = lfr.communities.size();
  for (std::size_t end = 0; end < lfr.ends.size(); end += 2)
    input.add(lfr.ends[end], lfr.ends[end + 1]);
  for (Vertex vertex = 1; vertex < input.vertices; vertex += 3) input.add(0, vertex);
  return input;
}

Request request_for(Model model, Method method, Colour k, int iterations) {
  Request request;
  FitOptions& options = request.options;
  options.model = model;
  options.method = method;
  options.k = k;
  options.delta = 0.001;
  options.describe = model == Model::kRobust;
  options.connected = model != Model::kBlock && k % 2 == 0;
  options.restarts = k % 3 == 2 ? 1 : 4;
  options.stopping = {1e-3, iterations, k % 4 == 0 ? 0.003 : 0.0};
  return request;
}

void predict_from(const EdgeList& edges, const FinishedFit& fit, bool aligned, Team& team) {
  const Parameters& parameters = fit.solution.parameters;
  const bool adjusts = parameters.omega.empty();
  const ForecastOptions options{adjusts ? 1.0 : 0.0, adjusts && edges.kinds == nullptr, aligned,
                                true};
  const Forecast forecast(edges, parameters, fit.degrees, options, team);
  expected_edges(edges, forecast, team);
  find_missing_links(forecast, 20, team);
  find_missing_links(forecast, 20, team, {0, 2});
}

// Forgets every seventh row, and places those vertices again.
void place_again(const Graph& graph, const Parameters& parameters, Team& team) {
  const ColourDegrees rows = to_colour_degrees(parameters.theta);
  ColourDegrees known;
  known.k = rows.k;
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    for (Offset entry = rows.begin(vertex); vertex % 7 != 6 && entry < rows.end(vertex); ++entry) {
      known.append(rows.colours[entry], rows.values[entry]);
    }
    known.end_row();
  }
  if (known.entries() > 0) place_vertices(graph, known, parameters.background, team);
}

// Each vertex's fractions from its own edges, and the fit without the pairs among some vertices.
void infer_from(const Graph& graph, const Parameters& parameters, const Rates& rates, Team& team) {
  std::vector<Colour> rivals(parameters.theta.k);
  std::iota(rivals.rbegin(), rivals.rend(), 0);
  share_posterior(graph, rates, rivals, team);
  std::vector<Vertex> origins(graph.size());
  std::iota(origins.begin(), origins.end(), 0);
  layer_ends(graph, origins, rates, team);
  if (!parameters.omega.empty()) return;
  // No unobserved pair may be an edge.
  Unobserved unobserved;
  unobserved.flagged.assign(graph.size(), 0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const auto first = graph.neighbours.begin();
    unobserved.flagged[vertex] =
        std::none_of(first + graph.begin(vertex), first + graph.end(vertex),
                     [&](Vertex other) { return unobserved.is_flagged(other); });
  }
  const ObservedFit observed =
      leave_out(graph, unobserved, parameters, {1e-3, 3, 0.0}, false, team);
  require(std::isfinite(observed.gain), "the likelihood of the observed pairs is not finite");
}

Partition fit_and_read(const Input& input, Request request, Team& team,
                       Direction direction = Direction::kIgnored, const Guide& guide = {}) {
  Problem problem(input.edges(), direction != Direction::kIgnored, true, team);
  problem.search_halves(direction == Direction::kFree);
  problem.guide = guide;
  request.numbers.resize(request.options.restarts);
  std::iota(request.numbers.begin(), request.numbers.end(), 0);
  const FinishedFit fit = fit_level(std::move(problem), std::move(request), team).fit;
  require(std::isfinite(fit.solution.loglik), "the likelihood is not finite");
  const EdgeList edges = direction == Direction::kIgnored ? input.edges() : input.edges().split();
  const Graph graph = build_graph(edges, team);
  const Parameters& parameters = fit.solution.parameters;
  const Rates rates(parameters, fit.degrees, graph.volume * graph.unit, team);
  likeliest_colours(edges, rates, End::kEither, team);
  edge_probabilities(edges, rates, team);
  predict_from(edges, fit, direction == Direction::kAligned, team);
  if (parameters.omega.empty() && graph.size() < 1000) place_again(graph, parameters, team);
  if (!graph.has_sides() && parameters.theta.k <= 20) infer_from(graph, parameters, rates, team);
  count_inside(graph, parameters.theta, team);
  ColourDegrees degrees{parameters.theta};
  degrees.values = fit.solution.colour_degrees;
  confidence_of({graph, degrees, degrees.values, !parameters.omega.empty()},
                components_of(graph, team), team);
  std::vector<double> ends(200);
  // A guided fit can leave a colour empty, and no edge is ever asked of one.
  const Buffer<Colour>& colours = parameters.theta.colours;
  draw_edges(parameters.theta, {{colours.front(), colours.back(), 100}}, 1, ends.data(), team);
  Partition partition = top_colours(parameters.theta);
  compact(partition);
  if (graph.has_sides()) refine_crossing_blocks(graph, partition, team);
  return partition;
}

void refine_and_compare(const Input& input, const Partition& rounded, Team& team) {
  const Graph graph = build_graph(input.edges(), team);
  Partition refined = rounded;
  Random random(1);
  refine_by_description(graph, rounded.count, true, refined, random, team);
  make_best_moves(graph, Targets::kAnyGroup, refined, team);
  const SparseRows first = rows_from_partition(graph, rounded);
  const SparseRows second = rows_from_partition(graph, refined);
  match_communities(first, second, team);
  omega_index(first, second, team);
  Problem problem(input.edges(), false, true, team);
  const Levels found = find_levels(problem, random, team);
  require(found.tree.measures.back().k == 1, "the tree has no root");
  require(found.suggested.back() == found.leaves.count, "the finest level is not the leaves");
  for (const bool is_rival : {false, true}) {
    Request confined = request_for(Model::kLink, Method::kFast, found.chosen, 10);
    confined.cut = {found.chosen_groups(), found.leaves, is_rival, is_rival};
    confined.options.connected = true;
    fit_and_read(input, confined, team);
  }
  divide_layer(graph, random, team);
  regroup(graph, rounded, rounded.count + 1, random, team);
  keep_connected(graph, refined, team);
  tempered_rows(input.edges(), graph, deserved_power(graph, team), team);
}

void exercise_sides(const Input& input, Colour k, Team& team) {
  is_aligned(build_graph(input.edges(), team), build_graph(input.edges().split(), team), team);
  const Input two_mode = as_two_mode(input);
  for (const Model model : {Model::kLink, Model::kRobust}) {
    const Request request = request_for(model, Method::kFast, k, 40);
    const Partition rounded = fit_and_read(two_mode, request, team);
    if (model == Model::kLink) refine_and_compare(two_mode, rounded, team);
    for (const Direction direction : {Direction::kAligned, Direction::kFree}) {
      fit_and_read(input, request, team, direction);
    }
  }
}

// Two columns of five values each. Some vertices have none, and some several.
Guide random_guide(const Graph& graph, Colour known, Team& team) {
  const Vertex vertices = graph.size();
  Random random(vertices);
  std::vector<int> starts{0};
  std::vector<int> holders;
  std::vector<double> counts;
  for (int value = 0; value < 10; ++value) {
    for (Vertex vertex = 0; vertex < vertices; ++vertex) {
      if (random.uniform() > (vertex * 5 / vertices == value % 5 ? 0.7 : 0.1)) continue;
      holders.push_back(vertex);
      counts.push_back(1 + random.below(3));
    }
    starts.push_back(static_cast<int>(holders.size()));
  }
  const AttributeTable table{vertices,
                             10,
                             2,
                             starts.data(),
                             holders.data(),
                             counts.data(),
                             {0, 0, 0, 0, 0, 1, 1, 1, 1, 1}};
  test_columns(graph, table, team);
  Guide guide{Attributes(table, team), {}, Buffer<Colour>(known > 0 ? vertices : 0, -1), known};
  std::iota(guide.known.begin(), guide.known.begin() + known, 0);
  return guide;
}

void exercise_guide(const Input& input, Colour k, Colour known, Team& team) {
  Problem problem(input.edges(), false, true, team);
  Guide& guide = problem.guide = random_guide(problem.whole, known, team);
  if (known == 0) find_levels(problem, Random(k), team);
  if (known == k) guide.attributes = {};
  Request request = request_for(Model::kLink, Method::kFast, k, 10);
  request.options.connected = false;
  request.options.restarts = 1;
  request.home_starts = 4;
  const bool is_directed = k % 2 == 1 && input.kinds.empty();
  fit_and_read(input, request, team, is_directed ? Direction::kAligned : Direction::kIgnored,
               guide);
}

// Every vertex that comes with a group must keep one.
void exercise_following(const Input& input, Colour k, Colour most, Team& team) {
  const Graph graph = build_graph(input.edges(), team);
  Partition carried;
  carried.count = k;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    carried.labels.push_back(vertex % (k + 1) - 1);
  }
  agreement_by_layer(graph, {0, graph.size()}, carried, team);
  Random random(k);
  const Partition groups = follow(graph, carried, 1.0, most, random, team);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    require(carried.labels[vertex] == kNoLabel || groups.labels[vertex] != kNoLabel,
            "a followed vertex lost its group");
  }
}

void exercise_small_graphs(Team& team) {
  for (int seed = 0; seed < 60; ++seed) {
    Input input = awkward_input(seed);
    const Colour k = 1 + seed % std::min(input.vertices, 13);
    for (const auto& [model, method] :
         {std::pair(Model::kLink, Method::kNaive), std::pair(Model::kLink, Method::kPruned),
          std::pair(Model::kRobust, Method::kFast), std::pair(Model::kBlock, Method::kFast)}) {
      fit_and_read(input, request_for(model, method, k, 40), team);
    }
    const Request fast = request_for(Model::kLink, Method::kFast, k, 40);
    refine_and_compare(input, fit_and_read(input, fast, team), team);
    exercise_sides(input, k, team);
    exercise_following(seed % 4 == 0 ? as_two_mode(input) : input, k, seed % 3, team);
    exercise_guide(seed % 4 == 0 ? as_two_mode(input) : input, k, std::min(k, seed % 3), team);
    number_vertices(input.from.data(), input.to.data(), input.edges().size, input.from.data(),
                    input.to.data(), team);
  }
}

// A ring with chords, which has room for trades.
void exercise_rewiring(const Team& team) {
  constexpr Vertex kSize = 50;
  std::vector<Tie> ties;
  for (const Vertex step : {1, 7}) {
    for (Vertex vertex = 0; vertex < kSize; ++vertex)
      ties.push_back({vertex, (vertex + step) % kSize});
  }
  for (const Offset mutual : {0, kSize, 2 * kSize}) rewire(ties, mutual, {}, Random(1), team);
}

void exercise_large_graph(const Input& input, Team& team) {
  for (const Colour k : {2, 7})
    fit_and_read(input, request_for(Model::kLink, Method::kFast, k, 2), team);
  fit_and_read(input, request_for(Model::kBlock, Method::kFast, 3, 8), team);
  exercise_guide(input, 20, 3, team);
  exercise_following(input, 20, 0, team);
  fit_and_read(input, request_for(Model::kLink, Method::kFast, 20, 2), team, Direction::kAligned);
  fit_and_read(input, request_for(Model::kRobust, Method::kFast, 500, 2), team);
  refine_and_compare(
      input, fit_and_read(input, request_for(Model::kLink, Method::kFast, 500, 2), team), team);
}

// Stops fits at various points, so that whatever an interrupt fails to free is reported.
void exercise_interrupts(const Input& input) {
  for (const int milliseconds : {1, 5, 30, 100, 300, 1000}) {
    Monitor monitor;
    auto outcome = std::async(std::launch::async, [&] {
      Team team(kThreads, monitor);
      while (true) fit_and_read(input, request_for(Model::kLink, Method::kFast, 30, 100), team);
    });
    outcome.wait_for(std::chrono::milliseconds(milliseconds));
    monitor.request_stop();
    try {
      outcome.get();
    } catch (const Cancelled&) {
      continue;
    }
  }
}

}  // namespace
}  // namespace linkmix

int main() {
  linkmix::Monitor monitor;
  linkmix::Team team(linkmix::kThreads, monitor);
  linkmix::exercise_small_graphs(team);
  linkmix::exercise_rewiring(team);
  const linkmix::Input large = linkmix::large_input(team);
  // First just large enough for threads to share a run, then beyond every threshold.
  for (const int halvings : {3, 9}) {
    linkmix::threshold_halvings = halvings;
    linkmix::exercise_large_graph(large, team);
  }
  linkmix::exercise_interrupts(large);
  std::puts("The core ran clean.");
}
