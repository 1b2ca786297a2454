#include "search/held_out.h"

#include <cmath>

#include "runtime/tuning.h"

namespace linkmix {
namespace {

using tuning::kFolds;

}  // namespace

HeldOut::HeldOut(const Graph& graph, Random& random, Team& team) {
  const double wanted =
      kFolds * tuning::kSample / 2.0 / (static_cast<double>(graph.arcs() + 1) / 2);
  const auto folds = static_cast<int>(std::min(std::ceil(wanted), double{kFolds}));
  const std::uint64_t salt = random.next();
  for (int fold = 0; fold < folds; ++fold) {
    const auto is_hidden = [&](Vertex one, Vertex other) {
      return fold_of(one, other, salt, kFolds) == fold;
    };
    Graph seen = without_arcs(graph, team, is_hidden);
    sum_degrees(seen, team);
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
        // No fit can say anything about a vertex that has lost all its edges.
        if (other >= vertex || !is_hidden(vertex, other) || seen.degrees[vertex] == 0.0 ||
            seen.degrees[other] == 0.0) {
          return;
        }
        edges_.push_back({vertex, other, weight});
        weight_ += weight;
      });
    }
    if (edges_.size() == firsts_.back()) continue;
    seen_.push_back(std::move(seen));
    firsts_.push_back(edges_.size());
  }
}

std::vector<Trial> HeldOut::try_fits(const std::vector<Fit>& fits, Random& random,
                                     Team& team) const {
  std::vector<Trial> trials(fits.size(), nothing());
  const std::uint64_t seed = random.next();
  team.for_each_job(static_cast<Offset>(fits.size() * seen_.size()), [&](Offset job, Team& share) {
    const std::size_t fit = job / seen_.size();
    const std::size_t fold = job % seen_.size();
    const Graph& seen = seen_[fold];
    Random own(seed, job);
    const ColourDegrees& rows = trials[fit].rows[fold] = fits[fit](seen, fold, own, share);
    const std::vector<double> totals = rows.column_sums();
    for (std::size_t at = firsts_[fold]; at < firsts_[fold + 1]; ++at) {
      const Edge& edge = edges_[at];
      double rate = 0.0;
      for_each_shared(rows, edge.from, rows, edge.to, [&](Offset ours, Offset theirs) {
        rate += rows.values[ours] * rows.values[theirs] / totals[rows.colours[ours]];
      });
      trials[fit].logs[at] = rate * seen.volume / seen.degrees[edge.from] / seen.degrees[edge.to];
    }
  });
  for (Trial& trial : trials) score(trial);
  return trials;
}

// A fit is too sure of the edges that it has seen, so its rates are mixed with those of the degrees
// alone, in the proportion that predicts best. The score is concave in that proportion.
void HeldOut::score(Trial& trial) const {
  double trust = 0.5;
  for (int step = 0; step < tuning::kMostRounds; ++step) {
    double slope = 0.0;
    for (std::size_t at = 0; at < edges_.size(); ++at) {
      slope += edges_[at].weight * (trial.logs[at] - 1) / (1 + trust * (trial.logs[at] - 1));
    }
    trust += std::ldexp(slope > 0.0 ? 0.25 : -0.25, -step);
  }
  for (std::size_t at = 0; at < edges_.size(); ++at) {
    trial.logs[at] = std::log1p(trust * (trial.logs[at] - 1));
    trial.score += edges_[at].weight * trial.logs[at] / weight_;
  }
}

double HeldOut::lead(const Trial& first, const Trial& second) const {
  const double mean = first.score - second.score;
  double variance = 0.0;
  for (std::size_t at = 0; at < edges_.size(); ++at) {
    // An error of one nat on one edge keeps a handful of edges that agree from proving anything.
    const double error = edges_[at].weight / weight_ * (first.logs[at] - second.logs[at] - mean);
    variance += error * error;
  }
  const auto count = static_cast<double>(edges_.size() + 1);
  return mean / std::sqrt(variance + 1 / (count * count));
}

}  // namespace linkmix
