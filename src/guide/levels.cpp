#include "guide/levels.h"

#include <algorithm>
#include <cmath>

#include "guide/homes.h"
#include "guide/homes_tree.h"
#include "guide/kmeans.h"
#include "guide/ward.h"

namespace linkmix {
namespace {

// Homes that were settled only roughly.
struct Rung {
  Partition homes;
  Colour k = 0;  // those that are not empty
  Gains gains;
  double saving = 0.0;
  double prominence = 0.0;
};

// What the homes save, beside how much detail it takes to name one.
double prominence_of(const Gains& gains, const Guide& guide) {
  return std::max(gains.saving(guide.weight.value_or(1.0)), 0.0) /
         (tuning::kHomesOffset + gains.entropy);
}

Rung settle_rung(const Graph& graph, const Guide& guide, Partition start, int rounds, Team& team) {
  const double weight = guide.weight.value_or(1.0);
  Beliefs beliefs(graph, guide, std::move(start), team);
  beliefs.settle({1.0, weight}, rounds, team);
  return {beliefs.homes(), completed(beliefs.homes()).count, beliefs.gains(),
          beliefs.gains().saving(weight), prominence_of(beliefs.gains(), guide)};
}

bool is_less_prominent(const Rung& one, const Rung& other) {
  return static_cast<float>(one.prominence) < static_cast<float>(other.prominence);
}

// Homes from k-means at k = 2, 3, 4, 6, 8 and so on, until the prominence has clearly fallen or
// half the homes are empty.
class Ladder {
 public:
  Ladder(const Graph& graph, const Guide& guide, const std::vector<Points>& embeddings, int rounds,
         Random& random, Team& team)
      : graph_(graph), guide_(guide), rounds_(rounds), seed_(random.next()) {
    const auto highest =
        static_cast<Colour>(std::clamp<double>(2 * std::sqrt(graph.size()), 2, tuning::kMostMeans));
    std::vector<Rung> trials(embeddings.size());
    team.for_each_job(static_cast<Offset>(trials.size()), [&](Offset at, Team& share) {
      trials[at] = try_rung(embeddings[at], std::min(tuning::kTrialRung, highest), share);
    });
    points_ = &embeddings[std::max_element(trials.begin(), trials.end(), is_less_prominent) -
                          trials.begin()];
    const auto k_at = [](Offset step) {
      return static_cast<Colour>(std::lround(2 * std::pow(tuning::kScanStep, step)));
    };
    // Two at a time, for two threads.
    for (Offset first = 0; k_at(first) <= highest; first += 2) {
      const Offset count = k_at(first + 1) <= highest ? 2 : 1;
      rungs_.resize(first + count);
      team.for_each_job(count, [&](Offset at, Team& share) {
        rungs_[first + at] = try_rung(*points_, k_at(first + at), share);
      });
      if (rungs_.back().prominence < tuning::kFallenRung * best()->prominence ||
          2 * rungs_.back().k <= k_at(first + count - 1))
        break;
    }
  }

  double most() const { return best()->prominence; }

  std::vector<Measures> measures() const {
    std::vector<Measures> measures(rungs_.size());
    for (std::size_t at = 0; at < rungs_.size(); ++at) {
      measures[at].k = rungs_[at].k;
      measures[at].prominence = rungs_[at].prominence;
    }
    return measures;
  }

  // Where finer rungs save hardly more than the best, the communities are distinct and k is exact.
  // Otherwise there is structure at every scale.
  Colour choose_k(Team& team) const {
    const auto at = [&](Offset step) {
      return best() + std::clamp<Offset>(step, rungs_.begin() - best(), rungs_.end() - best() - 1);
    };
    const bool is_distinct = at(2)->saving < (1 + tuning::kLeastFinerSaving) * best()->saving;
    return is_distinct ? most_prominent_cut(at(1)->homes, at(-1)->k, team) : mean_k();
  }

 private:
  std::vector<Rung>::const_iterator best() const {
    return std::max_element(rungs_.begin(), rungs_.end(), is_less_prominent);
  }

  // As in the scan of the edges, a weighted mean, so that noise cannot make the choice jump.
  Colour mean_k() const {
    double total = 0.0;
    double log_k = 0.0;
    for (const Rung& rung : rungs_) {
      const double say = std::pow(rung.prominence / most(), tuning::kProminencePower);
      total += say;
      log_k += say * std::log(rung.k);
    }
    return static_cast<Colour>(std::lround(std::exp(log_k / total)));
  }

  // Joins homes that were cut too fine, and finds by bisection where their prominence peaks.
  Colour most_prominent_cut(const Partition& homes, Colour low, Team& team) const {
    const Partition groups = completed(homes);
    const std::vector<Join> joins = join_nearest(*points_, groups, groups);
    const auto cut = [&](Colour k) {
      return settle_rung(graph_, guide_, cut_joins(groups, joins, k), rounds_, team);
    };
    low = std::min(low, groups.count);
    for (Colour high = groups.count; low < high;) {
      const Colour middle = (low + high) / 2;
      if (is_less_prominent(cut(middle), cut(middle + 1))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  Rung try_rung(const Points& points, Colour k, Team& team) const {
    Random random(seed_, k);
    return settle_rung(graph_, guide_, k_means(points, k, random, team), rounds_, team);
  }

  const Graph& graph_;
  const Guide& guide_;
  int rounds_;
  std::uint64_t seed_;
  const Points* points_ = nullptr;  // the embedding that did best
  std::vector<Rung> rungs_;
};

// Whether the attributes say too little beside the edges to dispute their level, or agree with it.
bool leaves_to_edges(const Graph& graph, const Guide& guide, const Partition& level,
                     const Rung& settled) {
  double moved = 0.0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    moved += static_cast<double>(settled.homes.labels[vertex] != level.labels[vertex]);
  }
  return level.count > 1 && (moved < tuning::kAgreedHomes * graph.size() ||
                             guide.weight.value_or(1.0) * settled.gains.attributes <
                                 tuning::kLeastSayInK * settled.gains.edges);
}

}  // namespace

Search search_with_attributes(const Graph& graph, const Guide& guide, Random random,
                              Progress& progress, Team& team) {
  Progress silent(team.monitor(), 0.0);
  Search by_edges = search(graph, random, silent, team);
  progress.reach(0.2);
  const auto rounds = static_cast<int>(
      std::min<double>(affordable_rounds(graph, guide, tuning::kTrialRung) / tuning::kRungsInBudget,
                       tuning::kMostRungRounds));
  const Partition level =
      without_isolated(graph, cut_joins(by_edges.leaves, by_edges.tree.joins, by_edges.chosen));
  const Rung settled = settle_rung(graph, guide, level, std::max(rounds, 1), team);
  if (leaves_to_edges(graph, guide, level, settled)) return by_edges;

  std::vector<Points> embeddings = embed(graph, guide.attributes, random, team);
  const Ladder ladder(graph, guide, embeddings, rounds, random, team);
  if (ladder.most() <= tuning::kPromisingRung * settled.prominence) return by_edges;
  const Homes homes =
      find_homes(graph, guide, {ladder.choose_k(team), {}, 0}, embeddings, random, team);
  if (prominence_of(homes.gains, guide) <= settled.prominence) return by_edges;
  return tree_around(graph, homes, embeddings[1], ladder.measures(), random, team);
}

}  // namespace linkmix
