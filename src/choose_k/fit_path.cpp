#include "choose_k/fit_path.h"

#include <algorithm>
#include <cmath>

#include "fit/robust_fit.h"
#include "model/description.h"
#include "model/likelihood.h"
#include "start/regroup.h"
#include "start/rows.h"

namespace linkmix {
namespace {

// Scores need only be right to a small part of the difference between two values of k.
constexpr double kRoughTolerance = 0.03;

// Above this k a step is many joins, so one that lengthens the description is no accident.
constexpr Colour kManyGroups = 300;

// Each vertex's top colour, but a colour that is nobody's top takes the vertex that has most of it.
Partition round_keeping_colours(const ColourDegrees& rows) {
  Partition partition = top_colours(rows);
  std::vector<Vertex> sizes(rows.k, 0);
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    if (rows.begin(vertex) < rows.end(vertex)) ++sizes[partition.labels[vertex]];
  }
  if (std::count(sizes.begin(), sizes.end(), 0) == 0) return partition;
  const SparseRows columns = transpose(rows);
  for (Colour colour = 0; colour < rows.k; ++colour) {
    if (sizes[colour] > 0) continue;
    Colour& label = partition.labels[columns.top_colour(colour)];
    if (sizes[label] == 1) continue;
    --sizes[std::exchange(label, colour)];
    ++sizes[colour];
  }
  return partition;
}

}  // namespace

void FitPath::add_one_colour(Team& team) {
  Solution solution;
  solution.parameters.theta = to_theta(rows_from_partition(graph_, one_group(graph_.size())));
  solution.loglik = one_colour_loglik(graph_);
  record(std::move(solution), team);
}

Colour FitPath::descend_from(const Partition& partition, Team& team) {
  Progress silent(team.monitor(), 0.0);
  const Discount discount = hasty_ ? Discount::kBrief : Discount::kGradual;
  const Stopping stopping{kRoughTolerance, hasty_ ? 4 : 8};
  const Colour top =
      record(robust_from_partition(graph_, partition, discount, stopping, silent, team), team);
  Colour k = top;
  double shortest = fits_.at(k).length;
  for (int worse = 0; k > 2 && worse < (k > kManyGroups ? 1 : 2);) {
    k = merge_to(std::max(2, std::min(k - 1, static_cast<Colour>(std::lround(0.85 * k)))), team);
    worse = fits_.at(k).length < shortest ? 0 : worse + 1;
    shortest = std::min(shortest, fits_.at(k).length);
  }
  return top;
}

// The nearest step comes first, as that settles a side on which nothing is shorter; after a gain,
// gaps are halved.
void FitPath::narrow_down(Team& team) {
  const Colour first = best();
  if (first > kManyGroups && hasty_) return;
  Colour tried_above = 0;
  for (int step = 0; step < 8 && best() > 1; ++step) {
    const Colour k = best();
    const Colour nearest = std::max(1, k / 50);
    const auto next = fits_.upper_bound(k);
    // If a step up lost its extra colours, there is no room for them.
    const bool is_full = next == fits_.end() || (k < tried_above && tried_above < next->first);
    const Colour above = is_full ? 0 : next->first - k;
    const Colour below = k - std::prev(fits_.find(k))->first;
    if (std::max(above, below) <= nearest) return;
    const Colour reach = k == first && k > kManyGroups ? nearest : std::max(above, below) / 2;
    if (above > below) tried_above = k + reach;
    merge_to(above > below ? k + reach : k - reach, team);
  }
}

void FitPath::absorb(FitPath&& other) {
  for (auto& [k, fit] : other.fits_) keep(std::move(fit));
}

Colour FitPath::best() const {
  const auto is_shorter = [](const auto& first, const auto& second) {
    return first.second.length < second.second.length;
  };
  return std::min_element(fits_.begin(), fits_.end(), is_shorter)->first;
}

Search FitPath::outcome() const {
  Search search{{}, fits_.at(best()).length, round_keeping_colours(fits_.at(best()).rows)};
  for (const auto& [k, fit] : fits_) search.candidates.push_back({k, fit.length});
  return search;
}

Colour FitPath::merge_to(Colour k, Team& team) {
  const Kept& finer = fits_.upper_bound(k)->second;
  const Partition merged = merge_groups(graph_, top_colours(finer.rows), k, random_, team);
  Progress silent(team.monitor(), 0.0);
  return record(robust_from_rows(graph_, merge_colours(finer.rows, merged), finer.background,
                                 {kRoughTolerance, hasty_ ? 2 : 3}, silent, team),
                team);
}

Colour FitPath::record(Solution solution, Team& team) {
  ++fitted_;
  const double length = description_length(graph_, solution, team);
  const ColourDegrees rows = to_colour_degrees(std::move(solution.parameters.theta));
  const std::vector<double> totals = rows.column_sums();
  Partition used{Buffer<Colour>(rows.k), 0};
  for (Colour colour = 0; colour < rows.k; ++colour) {
    used.labels[colour] = totals[colour] > 0.0 ? used.count++ : -1;
  }
  keep({merge_colours(rows, used), solution.parameters.background, length});
  return used.count;
}

void FitPath::keep(Kept fit) {
  const Colour k = fit.rows.k;
  if (fits_.count(k) == 0 || fit.length < fits_[k].length) fits_[k] = std::move(fit);
}

}  // namespace linkmix
