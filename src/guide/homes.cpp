#include "guide/homes.h"

#include <algorithm>

#include "guide/kmeans.h"
#include "guide/known.h"
#include "guide/trust.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"
#include "start/partition_start.h"

namespace linkmix {
namespace {

struct Outcome {
  Partition homes;
  float saving = 0.0F;
};

// A vertex that nothing is known of still needs a colour, and takes the commonest.
Partition completed(Partition homes) {
  const GroupMembers residents = residents_of(homes);
  std::vector<Vertex> sizes(homes.count);
  std::adjacent_difference(residents.starts.begin() + 1, residents.starts.end() - 1, sizes.begin());
  const auto commonest = std::max_element(sizes.begin(), sizes.end()) - sizes.begin();
  std::replace(homes.labels.begin(), homes.labels.end(), -1, static_cast<Colour>(commonest));
  return homes;
}

// The outcomes, best first, vote on each vertex's home. A group of one outcome stands for the best
// outcome's group that it shares most vertices with.
Partition vote(const std::vector<Outcome>& outcomes) {
  Partition agreed = outcomes.front().homes;
  const Partition best = completed(agreed);
  std::vector<Partition> ballots;
  for (const Outcome& outcome : outcomes) {
    if (outcome.saving < tuning::kNearlyBest * outcomes.front().saving ||
        ballots.size() == tuning::kMostRuns)
      break;
    const Partition groups = completed(outcome.homes);
    const Partition cells = intersect(groups, best);
    std::vector<Vertex> sizes(cells.count, 0);
    std::vector<Vertex> largest(groups.count, 0);
    Partition namesakes = one_group(groups.count);
    for (std::size_t at = 0; at < cells.labels.size(); ++at) {
      const Colour group = groups.labels[at];
      if (++sizes[cells.labels[at]] <= largest[group]) continue;
      ++largest[group];
      namesakes.labels[group] = best.labels[at];
    }
    ballots.push_back(project(groups, namesakes));
  }
  for (std::size_t at = 0; at < agreed.labels.size(); ++at) {
    std::ptrdiff_t most = 0;
    for (const Partition& ballot : ballots) {
      const auto votes = std::count_if(ballots.begin(), ballots.end(), [&](const Partition& other) {
        return other.labels[at] == ballot.labels[at];
      });
      if (votes > most && agreed.labels[at] >= 0) agreed.labels[at] = ballot.labels[at];
      most = std::max(most, votes);
    }
  }
  return agreed;
}

}  // namespace

Partition without_isolated(const Graph& graph, Partition partition) {
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (graph.degrees[vertex] == 0.0) partition.labels[vertex] = -1;
  }
  return partition;
}

double affordable_rounds(const Graph& graph, const Guide& guide, Colour k) {
  const double per_candidate = static_cast<double>(guide.attributes.size()) + 16.0 * graph.size();
  return static_cast<double>(size_threshold(tuning::kHomesBudget)) /
         (8.0 * static_cast<double>(graph.arcs()) +
          (4.0 + std::min<Offset>(k, tuning::kAlwaysTried)) * per_candidate);
}

Homes find_homes(const Graph& graph, const Guide& guide, Colour k, const Partition* start,
                 int starts, Random& random, Team& team, std::vector<Points> embeddings) {
  const double affordable = affordable_rounds(graph, guide, k);
  const bool may_embed = !guide.attributes.empty() && k <= tuning::kMostMeans;
  // Start 0 comes from the edges, the next ones from each embedding, and so on in turn.
  const int kinds = may_embed ? static_cast<int>(tuning::kSmoothings.size()) + 1 : 1;
  const auto sets = static_cast<int>(
      std::clamp<double>(affordable / tuning::kMostRounds / kinds, 1, tuning::kMostRuns / 4.0));
  if (starts == 0) starts = start != nullptr || k == 1 ? 1 : kinds * sets;
  // From the known members alone, each kind of start can be made in only one way.
  if (k == guide.known_count) starts = std::min(starts, kinds);
  if (may_embed && starts > 1 && embeddings.empty())
    embeddings = embed(graph, guide.attributes, random, team);

  const Partition spread = guide.known_count > 0 ? spread_known(graph, guide, team) : Partition();
  const auto make_start = [&](int number, Random& own, Team& share) {
    const Points* points = number % kinds == 0 ? nullptr : &embeddings[number % kinds - 1];
    if (k == guide.known_count) {
      return points == nullptr ? spread : nearest_groups(*points, {guide.known, k}, share);
    }
    const StartPlan plan{StartFor::kPlantedPartition, number / kinds};
    const Partition groups =
        points != nullptr ? k_means(*points, k, own, share)
        : number == 0 && start != nullptr
            ? *start
            : without_isolated(graph, find_partition(graph, k, plan, own, share).partition);
    return guide.known_count > 0 ? with_further_groups(spread, groups, guide) : groups;
  };

  const bool only_spreads = guide.attributes.empty() && k == guide.known_count &&
                            spreading_predicts_better(graph, guide, random, team);
  // Starts settle with every nat counted in full, which lets the attributes lead out of the edges'
  // optimum.
  const Trust full{1.0, guide.weight.value_or(1.0)};
  const int rounds =
      only_spreads
          ? 0
          : static_cast<int>(std::clamp<double>(affordable / starts, 1, tuning::kMostRounds));
  std::vector<Outcome> outcomes(starts);
  const std::uint64_t seed = random.next();
  team.for_each_job(starts, [&](Offset number, Team& share) {
    Random own(seed, number);
    Beliefs beliefs(graph, guide, make_start(static_cast<int>(number), own, share), share);
    beliefs.settle(full, rounds, share);
    outcomes[number] = {beliefs.homes(),
                        static_cast<float>(beliefs.gains().saving(full.attributes))};
  });
  std::stable_sort(outcomes.begin(), outcomes.end(), [](const Outcome& one, const Outcome& other) {
    return one.saving > other.saving;
  });

  Beliefs beliefs(graph, guide, vote(outcomes), team);
  if (starts > 1) beliefs.settle(full, tuning::kFewRounds, team);
  const Trust trust = guide.attributes.empty() ? full : estimate_trust(graph, guide, beliefs, team);
  beliefs.settle(trust, only_spreads ? 0 : tuning::kFewRounds, team);

  Homes homes{completed(beliefs.homes()), beliefs.rows(), {}, trust, beliefs.gains(), 0.0, starts};
  const double by_attributes = std::max(trust.attributes * homes.gains.attributes, 0.0);
  homes.share = by_attributes /
                std::max(by_attributes + std::max(trust.edges * homes.gains.edges, 0.0), 1e-300);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const double pull =
        guide.attributes.has(vertex) ? homes.share / std::max(1 - homes.share, 1e-3) : 0.0;
    // Known members alone lend every vertex its home, or the fit would drift to the edges' own
    // groups.
    const bool is_held = guide.known_home(vertex) >= 0 || guide.attributes.empty();
    homes.pulls.push_back(is_held ? std::numeric_limits<double>::infinity() : pull);
  }
  return homes;
}

// One more than its own edges makes the home a vertex's top colour, so more would only distort its
// fractions.
Buffer<double> lent_ends(const Graph& graph, const Buffer<double>& pulls) {
  const auto joined = static_cast<double>(std::count_if(
      graph.degrees.begin(), graph.degrees.end(), [](double degree) { return degree > 0.0; }));
  const auto halves = static_cast<Vertex>(graph.degrees.size() / pulls.size());
  Buffer<double> lent(graph.size(), 0.0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const double degree = graph.degrees[vertex];
    if (degree > 0.0)
      lent[vertex] = std::min(pulls[vertex / halves] * (graph.volume / joined), degree + 1);
  }
  return lent;
}

}  // namespace linkmix
