#include "guide/beliefs.h"

#include <algorithm>
#include <cmath>

#include "model/likelihood.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {}  // namespace

Beliefs::Beliefs(const Graph& graph, const Guide& guide, Partition start, Team& team)
    : graph_(graph),
      guide_(guide),
      profiles_(guide.attributes),
      homes_(std::move(start)),
      beliefs_(graph.size(), Belief()),
      communities_(homes_.count),
      tries_all_(!guide.attributes.empty() &&
                 homes_.count <=
                     std::max(size_threshold(tuning::kAlwaysTried),
                              size_threshold(tuning::kHomesBudget / 16) /
                                  (guide.attributes.size() + 8 * Offset{graph.size()}))),
      links_(homes_.count) {
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    Colour& home = homes_.labels[vertex];
    if (is_silent(vertex) || guide.known_home(vertex) >= 0) home = guide.known_home(vertex);
    if (home >= 0) beliefs_[vertex][0] = {home, 1.0F};
    book(vertex, 1.0);
  }
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    count_links(vertex);
    count_inside(vertex);
  }
  fit_rates();
  // Asking of one vertex in each community is enough to have the prior counts estimated.
  SparseRows asked;
  for (Colour colour = 0; colour < homes_.count; ++colour) {
    asked.append(0, 0.0);
    asked.end_row();
  }
  score_attributes(asked, team);
}

void Beliefs::book(Vertex vertex, double sign) {
  const double degree = graph_.degrees[vertex];
  const double imbalance = graph_.imbalance(vertex);
  for (const auto& [colour, probability] : beliefs_[vertex]) {
    Community& community = communities_[colour];
    community.size += sign * probability;
    community.volumes[0] += sign * probability * (degree + imbalance) / 2;
    community.volumes[1] += sign * probability * (degree - imbalance) / 2;
  }
}

void Beliefs::count_links(Vertex vertex) {
  links_.clear();
  for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) {
    if (arc + tuning::kAhead < graph_.arcs())
      prefetch(&beliefs_[graph_.neighbours[arc + tuning::kAhead]]);
    for (const auto& [colour, probability] : beliefs_[graph_.neighbours[arc]]) {
      if (probability == 0.0F) break;
      links_.add(colour, graph_.weight(arc) * probability);
    }
  }
}

void Beliefs::count_inside(Vertex vertex) {
  double links = 0.0;
  for (const Colour colour : links_) links += links_[colour];
  for (const auto& [colour, probability] : beliefs_[vertex]) {
    communities_[colour].inside += probability * links_[colour];
    linked_ += probability * links;
  }
}

// Rates are multiples of the configuration model's, each estimated with one more arc than was seen.
void Beliefs::fit_rates() {
  const auto expected = [&](const std::array<double, 2>& volumes) {
    return std::max(4 * volumes[0] * volumes[1] / graph_.volume, 0.0);
  };
  Community whole;
  double expected_inside = 0.0;
  for (Community& community : communities_) {
    community.size = std::max(community.size, 0.0);
    whole.size += community.size;
    whole.inside += community.inside;
    for (const int side : {0, 1}) whole.volumes[side] += community.volumes[side];
    expected_inside += expected(community.volumes);
  }
  const double between = std::max(std::exchange(linked_, 0.0) - whole.inside, 0.0);
  const double background =
      std::min((between + 1) / (std::max(expected(whole.volumes) - expected_inside, 0.0) + 1), 1.0);
  gains_.edges = between / 2 * std::log(background);
  gains_.entropy = 0.0;
  for (Community& community : communities_) {
    const double rate =
        std::max((community.inside + 1) / (expected(community.volumes) + 1), background);
    community.per_link = std::log(rate / background);
    community.excess = rate - background;
    community.log_share = std::log((community.size + 1e-9) / (whole.size + 1));
    gains_.edges += std::exchange(community.inside, 0.0) / 2 * std::log(rate);
    // Its size and its rate must be stated too.
    gains_.naming += std::min(community.size, 1.0) * std::log(whole.size + 1);
    gains_.entropy -= x_log_x(community.size / std::max(whole.size, 1.0));
  }
  gains_.naming += whole.size * gains_.entropy - std::log(whole.size + 1);
}

double Beliefs::edge_score(Vertex vertex, Colour colour) const {
  const Community& community = communities_[colour];
  const double opposite = community.volumes[graph_.imbalance(vertex) > 0.0 ? 1 : 0];
  return community.per_link * links_[colour] -
         community.excess * graph_.degrees[vertex] * 2 * opposite / graph_.volume;
}

std::vector<double> Beliefs::edge_scores(Vertex vertex, const std::vector<Colour>& communities) {
  count_links(vertex);
  std::vector<double> scores(communities.size());
  std::transform(communities.begin(), communities.end(), scores.begin(),
                 [&](Colour colour) { return edge_score(vertex, colour); });
  return scores;
}

// With many communities a vertex tries its own, and those that most of its neighbours believe in.
void Beliefs::list_candidates(Vertex vertex, bool is_frozen, SparseRows& candidates) {
  const Colour home = homes_.labels[vertex];
  listed_.clear();
  if (!is_frozen && guide_.known_home(vertex) < 0 && !is_silent(vertex)) {
    links_.clear();
    if (!tries_all_) count_links(vertex);
    if (tries_all_ || (links_.size() == 0 && guide_.attributes.has(vertex))) {
      for (Colour colour = 0; colour < homes_.count; ++colour) candidates.append(colour, 0.0);
      candidates.end_row();
      return;
    }
    listed_.assign(links_.begin(), links_.end());
    const auto kept = listed_.begin() + std::min<Offset>(links_.size(), tuning::kKeptHomes);
    std::nth_element(listed_.begin(), kept, listed_.end(), [&](Colour first, Colour second) {
      return std::pair(static_cast<float>(links_[first]), first) >
             std::pair(static_cast<float>(links_[second]), second);
    });
    listed_.erase(std::remove(listed_.begin(), kept, home), listed_.end());
  }
  if (home >= 0) listed_.push_back(home);
  std::sort(listed_.begin(), listed_.end());
  for (const Colour colour : listed_) candidates.append(colour, 0.0);
  candidates.end_row();
}

// `scores` has the candidates, with the log-likelihood of the vertex's attributes in each.
void Beliefs::update(Vertex vertex, const Trust& trust,
                     const std::vector<std::pair<Colour, double>>& scores) {
  book(vertex, -1.0);
  count_links(vertex);
  odds_.clear();
  for (const auto& [colour, score] : scores) {
    odds_.push_back(communities_[colour].log_share + trust.edges * edge_score(vertex, colour) +
                    trust.attributes * score);
  }
  const double highest = *std::max_element(odds_.begin(), odds_.end());
  double total = 0.0;
  for (double& odds : odds_) total += odds = odds - highest < -16 ? 0.0 : std::exp(odds - highest);
  Belief belief;
  for (std::size_t at = 0; at < scores.size(); ++at) {
    Chance chance{scores[at].first, static_cast<float>(odds_[at] / total)};
    if (chance.probability < tuning::kSettled / 10 && odds_[at] < 1.0) continue;
    gains_.attributes += chance.probability * scores[at].second;
    if (chance.probability < 1.0F) gains_.naming += x_log_x(chance.probability);
    for (Chance& kept : belief) {
      if (chance.probability > kept.probability) std::swap(chance, kept);
    }
  }
  beliefs_[vertex] = belief;
  book(vertex, 1.0);
  count_inside(vertex);
}

// Returns how many homes changed. The profiles are those of the homes as they were before.
Vertex Beliefs::sweep(const Trust& trust, bool is_frozen, Team& team) {
  gains_ = {};
  std::vector<std::pair<Colour, double>> scores;
  for (Vertex first = 0, last = 0; first < graph_.size(); first = last) {
    // Candidates are scored in batches, which bounds the memory.
    SparseRows candidates;
    candidates.k = homes_.count;
    for (; last < graph_.size() && candidates.entries() < 8 * large_arcs(); ++last) {
      team.check();
      list_candidates(last, is_frozen, candidates);
    }
    SparseRows asked = transpose(candidates);
    for (Vertex& vertex : asked.colours) vertex += first;
    score_attributes(asked, team);
    for (Vertex vertex = first; vertex < last; ++vertex) {
      team.check();
      scores.clear();
      for (Offset entry = candidates.begin(vertex - first); entry < candidates.end(vertex - first);
           ++entry) {
        // Each row of `asked` is read once, from its start.
        const Colour colour = candidates.colours[entry];
        scores.emplace_back(colour, asked.values[asked.offsets[colour]++]);
      }
      if (!scores.empty()) update(vertex, trust, scores);
    }
  }
  fit_rates();
  Vertex changed = 0;
  for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
    const auto [top, probability] = beliefs_[vertex][0];
    if (probability > 0.0F && std::exchange(homes_.labels[vertex], top) != top) ++changed;
  }
  return changed;
}

void Beliefs::settle(const Trust& trust, int rounds, Team& team) {
  if (rounds == 0) sweep(trust, true, team);
  for (int round = 0; round < rounds; ++round) {
    if (sweep(trust, false, team) <= tuning::kSettled * graph_.size()) break;
  }
}

SparseRows Beliefs::rows() const {
  SparseRows rows;
  rows.k = homes_.count;
  std::vector<std::pair<Colour, double>> row;
  for (const Belief& belief : beliefs_) {
    for (const auto& [colour, probability] : belief) row.emplace_back(colour, probability);
    rows.append_row(row);
  }
  return rows;
}

}  // namespace linkmix
