#include "guide/choice.h"

#include <map>

#include "guide/homes.h"
#include "guide/kmeans.h"
#include "runtime/tuning.h"
#include "search/ladder.h"

namespace linkmix {
namespace {

// Homes that were settled only roughly.
struct Rung {
  Partition homes;
  Gains gains;
  float prominence = 0.0F;
};

// What the homes save, beside how much detail it takes to name one.
float prominence_of(const Gains& gains, const Guide& guide) {
  return static_cast<float>(std::max(gains.saving(guide.weight.value_or(1.0)), 0.0) /
                            (tuning::kHomesOffset + gains.entropy));
}

Rung settle_rung(const Graph& graph, const Guide& guide, Partition start, int rounds, Team& team) {
  Beliefs beliefs(graph, guide, std::move(start), team);
  beliefs.settle({1.0, guide.weight.value_or(1.0)}, rounds, team);
  return {beliefs.homes(), beliefs.gains(), prominence_of(beliefs.gains(), guide)};
}

}  // namespace

std::optional<Partition> choose_homes(const Graph& graph, const Guide& guide,
                                      const Partition& level, Random& random, Team& team) {
  // A ladder has about as many rungs as a start has rounds, and each has two embeddings.
  const double affordable =
      affordable_rounds(graph, guide, tuning::kFewColours) / tuning::kMostRounds / 2;
  const auto rounds = static_cast<int>(std::clamp<double>(affordable, 1, tuning::kFewRounds));
  const Rung rival = settle_rung(graph, guide, without_isolated(graph, level), rounds, team);
  // The attributes may say too little beside the edges to dispute their level, or agree with it.
  const double moved =
      std::inner_product(level.labels.begin(), level.labels.end(), rival.homes.labels.begin(), 0.0,
                         std::plus<>(), std::not_equal_to<>());
  // A level that the edges do not pay for may be chance, and then says nothing of the attributes.
  const bool say_little =
      rival.gains.saving(0.0) > 0.0 && guide.weight.value_or(1.0) * rival.gains.attributes <
                                           tuning::kLeastSayInK * rival.gains.edges;
  if (level.count > 1 && (say_little || moved < tuning::kAgreedHomes * graph.size()))
    return std::nullopt;
  std::vector<Points> embeddings = embed(graph, guide.attributes, random, team);
  const std::uint64_t seed = random.next();
  std::map<Colour, Rung> rungs;
  const auto try_rungs = [&](const std::vector<Colour>& ks, const Rung* /*best*/) {
    std::vector<Rung> best;
    for (const Colour k : ks) {
      std::vector<Rung> tried(rungs.count(k) > 0 ? 0 : embeddings.size());
      team.for_each_job(static_cast<Offset>(tried.size()), [&](Offset at, Team& share) {
        Random own(seed, k);
        tried[at] =
            settle_rung(graph, guide, k_means(embeddings[at], k, own, share), rounds, share);
      });
      for (Rung& rung : tried) {
        if (rung.prominence >= rungs[k].prominence) rungs[k] = std::move(rung);
      }
      best.push_back(rungs[k]);
    }
    return best;
  };
  Ladder<Rung> ladder({}, std::min(graph.size(), tuning::kMostMeans), try_rungs,
                      [](const Rung& rung, const Rung& best, bool /*is_larger*/) {
                        return rung.prominence > best.prominence;
                      });
  if (!ladder.climb(std::min(tuning::kFewColours / 2, graph.size()))) return std::nullopt;
  ladder.refine(tuning::kFewRounds - 1);
  // As in the scan of the edges, a weighted mean, so that noise cannot make the choice jump.
  double total = 0.0;
  double log_k = 0.0;
  for (const auto& [k, rung] : rungs) {
    const double say =
        std::pow(rung.prominence / ladder.best().prominence, tuning::kProminencePower);
    total += say;
    log_k += say * std::log(k);
  }
  const auto k = static_cast<Colour>(std::lround(std::exp(log_k / total)));
  Homes homes = find_homes(graph, guide, k, nullptr, 0, random, team, std::move(embeddings));
  if (prominence_of(homes.gains, guide) <= rival.prominence) return std::nullopt;
  compact(homes.groups);
  return homes.groups;
}

}  // namespace linkmix
