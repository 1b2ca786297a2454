#include "weights/dispersion.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/description.h"
#include "partition/mover.h"
#include "partition/objective.h"
#include "partition/regroup.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

// Weights are noise unless shuffling them changes the evidence for communities by this factor, or
// they leave so much more surplus than the edges alone.
double chance_factor(const Graph& graph) {
  return 1 + std::max(0.1, 2 / std::sqrt(static_cast<double>(graph.size())));
}

// A sum over some vertices, for each side.
struct SideSums {
  std::array<double, 2> sums{};

  // The sum of the products over the ordered pairs that could be joined.
  double over_pairs(bool has_sides) const {
    return has_sides ? 2 * sums[0] * sums[1] : sums[0] * sums[0];
  }
};

// Sums over some ordered pairs of vertices, with x = d_i d_j.
struct PairSums {
  double weight = 0.0;
  double weight_x = 0.0;
  double x = 0.0;
  double x_squared = 0.0;

  // The sum of squares that rates proportional to x account for.
  double explained() const {
    if (!(weight > 0.0 && x > 0.0)) return 0.0;
    const double rate = weight / x;
    return rate * (2 * weight_x - rate * x_squared);
  }
};

// Deals the weights out again among the same pairs. Neighbours must be sorted.
Graph shuffle_weights(Graph graph, Team& team) {
  Buffer<double> deck;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      if (graph.neighbours[arc] > vertex) deck.push_back(graph.weights[arc]);
    }
  }
  Random(0).shuffle(deck);
  Buffer<Offset> next_from_below = graph.offsets;
  auto card = deck.begin();
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      const Vertex other = graph.neighbours[arc];
      if (other > vertex) graph.weights[arc] = graph.weights[next_from_below[other]++] = *card++;
    }
  }
  sum_degrees(graph, team);
  return graph;
}

struct Trial {
  Tempering tempering;
  double evidence = 0.0;  // the nats by which communities beat none
  double surplus = 0.0;   // the same about no communities, less the partition's cost
  Partition partition;
};

// The groups are polished from those of an `earlier` trial, if there is one.
Trial try_power(Graph graph, double power, Team& team, const Trial* earlier = nullptr) {
  const Graph tempered = temper(std::move(graph), power, team);
  Random random(0);
  Partition partition =
      earlier == nullptr ? grow_groups(tempered, 1.0, random, team) : earlier->partition;
  move_planted(tempered, Emptying::kForbidden, partition, random, team);
  const std::vector<Group> groups = groups_of(tempered, partition, team);
  const double gain = planted_gain(groups, tempered.volume);
  const double about_fit = dispersion_about(tempered, partition, team);
  const double about_none = dispersion_about(tempered, one_group(tempered.size()), team);
  std::vector<double> sizes(groups.size());
  std::transform(groups.begin(), groups.end(), sizes.begin(),
                 [](const Group& group) { return group.members; });
  // A partition of noise also leaves less spread, so it must first be worth its cost.
  const double surplus = gain / about_none - labelling_cost(sizes);
  return {{power, about_fit, surplus > 0.0}, gain / about_fit, surplus, std::move(partition)};
}

// Without loops, as a matrix's diagonal would pass for evidence of tiny communities.
Graph without_loops(Graph graph, Team& team) {
  drop_loops(graph, team);
  return graph;
}

Tempering try_powers(const Graph& graph, Team& team) {
  // From the powers 1, 0.75, 0.5 and 0.25.
  std::array<Trial, 4> trials;
  Trial shuffled;
  team.for_each_job(2, [&](Offset job, Team& share) {
    (job == 0 ? trials[2] : shuffled) =
        try_power(job == 0 ? graph : shuffle_weights(graph, share), 0.5, share);
  });
  team.for_each_job(3, [&](Offset job, Team& share) {
    const Offset at = job + job / 2;
    trials[at] = try_power(graph, 1 - 0.25 * static_cast<double>(at), share, &trials[2]);
  });
  const auto [lower, higher] = std::minmax(trials[2].evidence, shuffled.evidence);
  double most = 0.0;
  double surplus = 0.0;
  for (const Trial& trial : trials) {
    most = std::max(most, trial.evidence);
    surplus = std::max(surplus, trial.surplus);
  }
  if (higher <= chance_factor(graph) * lower &&
      (surplus == 0.0 || surplus <= chance_factor(graph) * try_power(graph, 0.0, team).surplus)) {
    return {0.0, 1.0};
  }
  const auto is_enough = [&](const Trial& trial) {
    return trial.evidence >= tuning::kEvidenceKept * most;
  };
  for (const Trial& trial : trials) {
    if (is_enough(trial) && trial.tempering.is_signal) return trial.tempering;
  }
  return std::find_if(trials.begin(), trials.end(), is_enough)->tempering;
}

}  // namespace

double dispersion_about(const Graph& graph, const Partition& partition, Team& team) {
  std::vector<PairSums> inside(partition.count);
  PairSums between;
  // For each group, and last for the whole graph.
  std::vector<SideSums> degrees(partition.count + std::size_t{1});
  std::vector<SideSums> squares(degrees.size());
  double residual = 0.0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    const Colour group = partition.labels[vertex];
    const double degree = graph.degrees[vertex];
    const int side = graph.has_sides() ? graph.sides[vertex] : 0;
    for (const Colour at : {group, partition.count}) {
      degrees[at].sums[side] += degree;
      squares[at].sums[side] += degree * degree;
    }
    graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
      PairSums& sums = partition.labels[other] == group ? inside[group] : between;
      sums.weight += weight;
      sums.weight_x += weight * degree * graph.degrees[other];
      residual += weight * weight;
    });
  }
  between.x = degrees.back().over_pairs(graph.has_sides());
  between.x_squared = squares.back().over_pairs(graph.has_sides());
  for (Colour group = 0; group < partition.count; ++group) {
    PairSums& sums = inside[group];
    between.x -= sums.x = degrees[group].over_pairs(graph.has_sides());
    between.x_squared -= sums.x_squared = squares[group].over_pairs(graph.has_sides());
    residual -= sums.explained();
  }
  return std::max((residual - between.explained()) / graph.volume, 1 / graph.volume);
}

double deserved_power(const Graph& graph, Team& team) {
  if (graph.weights.empty()) return 1.0;
  const Graph plain = without_loops(graph, team);
  return plain.weights.empty() ? 1.0 : try_powers(plain, team).power;
}

Tempering weigh_evidence(const Graph& graph, bool may_temper, Team& team) {
  if (graph.weights.empty() || graph.arcs() == 0) return {};
  const double lightest = *std::min_element(graph.weights.begin(), graph.weights.end());
  const auto arcs = static_cast<double>(graph.arcs());
  double sum = 0.0;
  double squares = 0.0;
  double heavier = 0.0;
  for (const double weight : graph.weights) {
    sum += weight;
    squares += weight * weight;
    heavier += static_cast<double>(weight > lightest * (1 + 1e-9));
  }
  const bool is_mild = squares * arcs < (1 + tuning::kMildVariance) * sum * sum;
  const bool is_sparse = 2 * arcs < static_cast<double>(graph.size()) * graph.size();
  if (heavier == 0.0 || (is_mild && is_sparse && heavier < tuning::kFewRepeats * arcs)) {
    return {0.0, 1.0};
  }
  const Graph plain = without_loops(graph, team);
  const Tempering tempering =
      may_temper && !is_mild ? try_powers(plain, team) : try_power(plain, 1.0, team).tempering;
  return tempering.is_signal ? tempering : Tempering{0.0, 1.0};
}

Graph as_evidence(const Graph& graph, const Tempering& tempering, Team& team) {
  Graph evidence = temper(without_loops(graph, team), tempering.power, team);
  if (tempering.dispersion != 1.0) discount(evidence, tempering.dispersion, team);
  return evidence;
}

}  // namespace linkmix
