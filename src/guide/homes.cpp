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

// Start 0 comes from the edges, the next ones from each embedding, and so on in turn.
class Starts {
 public:
  Starts(const Graph& graph, const Guide& guide, const HomesRequest& request,
         const std::vector<Points>& embeddings, Team& team)
      : graph_(graph),
        guide_(guide),
        request_(request),
        embeddings_(embeddings),
        spread_(guide.known_count > 0 ? spread_known(graph, guide, team) : Partition()) {}

  Partition make(int number, Random& random, Team& team) const {
    const auto kinds = static_cast<int>(embeddings_.size()) + 1;
    const Points* points = number % kinds == 0 ? nullptr : &embeddings_[number % kinds - 1];
    if (request_.k == guide_.known_count) {
      return points == nullptr ? spread_
                               : nearest_groups(*points, {guide_.known, request_.k}, team);
    }
    Partition groups;
    if (points != nullptr) {
      groups = k_means(*points, request_.k, random, team);
    } else if (number == 0 && request_.start) {
      groups = *request_.start;
    } else {
      const StartPlan plan{StartFor::kPlantedPartition, number / kinds};
      groups = without_isolated(graph_,
                                find_partition(graph_, request_.k, plan, random, team).partition);
    }
    return guide_.known_count > 0 ? with_further_groups(spread_, groups, guide_) : groups;
  }

 private:
  const Graph& graph_;
  const Guide& guide_;
  const HomesRequest& request_;
  const std::vector<Points>& embeddings_;
  Partition spread_;
};

struct Outcome {
  Partition homes;
  double saving = 0.0;
};

// Moves each vertex of the best outcome to the group whose vertices it most often lives with, as
// k-means would on the outcomes' labels. An outcome has a say by how near it is to the best.
Partition agree(const std::vector<Outcome>& outcomes, const Team& team) {
  const Outcome& best = *std::max_element(
      outcomes.begin(), outcomes.end(), [](const Outcome& one, const Outcome& other) {
        return static_cast<float>(one.saving) < static_cast<float>(other.saving);
      });
  Partition agreed = best.homes;
  const Offset k = agreed.count;
  if (outcomes.size() == 1 || best.saving <= 0.0 || k > tuning::kMostMeans) return agreed;
  const auto vertices = static_cast<Offset>(agreed.labels.size());
  for (int step = 0; step < tuning::kAgreeingSteps; ++step) {
    // For each outcome, a row for each of its groups: how near that lies to each agreed group.
    std::vector<std::vector<double>> nearness;
    for (const Outcome& outcome : outcomes) {
      std::vector<double>& table = nearness.emplace_back(k * k, 0.0);
      for (Offset vertex = 0; vertex < vertices; ++vertex) {
        const Colour label = outcome.homes.labels[vertex];
        if (std::min(label, agreed.labels[vertex]) >= 0) ++table[label * k + agreed.labels[vertex]];
      }
      const double say =
          std::pow(std::max(outcome.saving / best.saving, 0.0), tuning::kSavingPower);
      for (Offset group = 0; group < k; ++group) {
        double size = 0.0;
        double square = 0.0;
        for (Offset cell = group; cell < k * k; cell += k) size += table[cell];
        for (Offset cell = group; cell < k * k; cell += k)
          square += std::pow(table[cell] /= std::max(size, 1.0), 2);
        for (Offset cell = group; cell < k * k; cell += k)
          table[cell] = size > 0.0 ? say * (2 * table[cell] - square) : -say;
      }
    }
    std::vector<double> sums(k);
    for (Offset vertex = 0; vertex < vertices; ++vertex) {
      if (agreed.labels[vertex] < 0) continue;
      team.check();
      std::fill(sums.begin(), sums.end(), 0.0);
      for (std::size_t at = 0; at < outcomes.size(); ++at) {
        const Colour label = outcomes[at].homes.labels[vertex];
        for (Offset group = 0; label >= 0 && group < k; ++group)
          sums[group] += nearness[at][label * k + group];
      }
      agreed.labels[vertex] =
          static_cast<Colour>(std::max_element(sums.begin(), sums.end()) - sums.begin());
    }
  }
  return agreed;
}

int count_starts(const Guide& guide, const HomesRequest& request, double rounds) {
  const auto kinds = static_cast<int>(tuning::kSmoothings.size()) + 1;
  const bool embeds = !guide.attributes.empty() && request.k <= tuning::kMostMeans;
  // From the known members alone, each kind of start can be made in only one way.
  if (request.k == guide.known_count)
    return embeds ? std::min(request.starts > 0 ? request.starts : kinds, kinds) : 1;
  if (request.starts > 0) return request.starts;
  if (request.start || request.k == 1) return 1;
  const double sets =
      std::min<double>(rounds / tuning::kMostHomeRounds / kinds, tuning::kMostStartSets);
  return std::max(kinds * static_cast<int>(sets), embeds ? kinds : 1);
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

Homes find_homes(const Graph& graph, const Guide& guide, const HomesRequest& request,
                 std::vector<Points>& embeddings, Random& random, Team& team) {
  const double affordable = affordable_rounds(graph, guide, request.k);
  const int count = count_starts(guide, request, affordable);
  const bool embeds = count > 1 && !guide.attributes.empty() && request.k <= tuning::kMostMeans;
  if (embeds && embeddings.empty()) embeddings = embed(graph, guide.attributes, random, team);
  const std::vector<Points> none;
  const Starts starts(graph, guide, request, embeds ? embeddings : none, team);
  // Starts settle with every nat counted in full, which lets the attributes lead out of the edges'
  // optimum.
  const Trust full{1.0, guide.weight.value_or(1.0)};
  const auto rounds =
      static_cast<int>(std::clamp<double>(affordable / count, 1, tuning::kMostHomeRounds));
  std::vector<Outcome> outcomes(count);
  const std::uint64_t seed = random.next();
  team.for_each_job(count, [&](Offset number, Team& share) {
    const Progress progress(team.monitor(), 0.8 / count);
    Random own(seed, number);
    Beliefs beliefs(graph, guide, starts.make(static_cast<int>(number), own, share), share);
    beliefs.settle(full, rounds, share);
    outcomes[number] = {beliefs.homes(), beliefs.gains().saving(full.attributes)};
  });

  Beliefs beliefs(graph, guide, agree(outcomes, team), team);
  const Trust trust = guide.attributes.empty() ? full : estimate_trust(graph, guide, beliefs, team);
  beliefs.settle(trust, tuning::kLastHomeRounds, team);
  return {beliefs.homes(), beliefs.rows(), trust, beliefs.gains(), count};
}

}  // namespace linkmix
