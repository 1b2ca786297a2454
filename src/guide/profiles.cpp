#include "guide/profiles.h"

#include <algorithm>

#include "runtime/tally.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

// How far a community's counts in a column lie from the whole graph's shares.
struct Spread {
  double length = 0.0;
  double chi_squared = 0.0;
};

// By moments: with s prior counts and V values, a Dirichlet-multinomial's chi-squared has the mean
// (V - 1) (1 + (length - 1) / (s + 1)).
void estimate_priors(const Attributes& attributes, const std::vector<Spread>& spreads,
                     std::vector<double>& priors) {
  for (std::size_t column = 0; column < priors.size(); ++column) {
    const double values = attributes.sizes[column];
    double excess = 0.0;
    double lengths = 0.0;
    for (std::size_t at = column; at < spreads.size(); at += priors.size()) {
      if (spreads[at].length <= 1.0) continue;
      excess += spreads[at].chi_squared - (values - 1);
      lengths += spreads[at].length - 1;
    }
    priors[column] = std::clamp((values - 1) * lengths / std::max(excess, 1e-9) - 1, values,
                                tuning::kMostPerValue * values);
  }
}

// One community at a time, so that no table of values by communities is ever held.
class Profile {
 public:
  Profile(const Attributes& attributes, const std::vector<double>& priors)
      : attributes_(attributes),
        priors_(priors),
        counts_(attributes.values()),
        lifts_(attributes.values(), 0.0F),
        lifts_less_one_(attributes.values(), 0.0F),
        lengths_(attributes.lengths.k),
        costs_(attributes.lengths.k) {}

  void learn(const Vertex* first, const Vertex* last, const Team& team) {
    for (const int value : counts_) lifts_[value] = 0.0F;
    counts_.clear();
    std::fill(lengths_.begin(), lengths_.end(), 0.0);
    const SparseRows& lengths = attributes_.lengths;
    for (const Vertex* vertex = first; vertex != last; ++vertex) {
      team.check();
      std::for_each(attributes_.begin(*vertex), attributes_.end(*vertex),
                    [&](const auto& entry) { counts_.add(entry.value, entry.count); });
      for (Offset entry = lengths.begin(*vertex); entry < lengths.end(*vertex); ++entry) {
        lengths_[lengths.colours[entry]] += lengths.values[entry];
      }
    }
    for (const int value : counts_) {
      lifts_[value] = lift(value, 0.0F);
      lifts_less_one_[value] = lift(value, 1.0F);
    }
    for (int column = 0; column < lengths.k; ++column) costs_[column] = cost(column, 0.0);
  }

  // Fills in one for each column.
  void measure(Spread* spreads) const {
    for (const int value : counts_) {
      const int column = attributes_.column_of[value];
      spreads[column].chi_squared +=
          counts_[value] * counts_[value] / (lengths_[column] * attributes_.shares[value]);
    }
    for (std::size_t column = 0; column < lengths_.size(); ++column) {
      spreads[column] = {lengths_[column], spreads[column].chi_squared - lengths_[column]};
    }
  }

  double of_stranger(Vertex vertex) const {
    // Two sums, so that one addition need not wait for the last.
    float even = 0.0F;
    float odd = 0.0F;
    const Attributes::Entry* entry = attributes_.begin(vertex);
    const Attributes::Entry* end = attributes_.end(vertex);
    for (; end - entry > 1; entry += 2) {
      even += entry[0].count * lifts_[entry[0].value];
      odd += entry[1].count * lifts_[entry[1].value];
    }
    if (entry != end) even += entry->count * lifts_[entry->value];
    return even + odd - for_lengths(vertex, [&](int column, double) { return costs_[column]; });
  }

  double of_resident(Vertex vertex) const {
    double sum = 0.0;
    std::for_each(attributes_.begin(vertex), attributes_.end(vertex), [&](const auto& entry) {
      sum += entry.count == 1.0F ? lifts_less_one_[entry.value]
                                 : entry.count * lift(entry.value, entry.count);
    });
    return sum - for_lengths(vertex, [&](int column, double own) { return cost(column, own); });
  }

 private:
  float lift(int value, float own) const {
    const auto others = static_cast<float>(counts_[value] - own);
    return others > 0.0F
               ? std::log(1 + others / static_cast<float>(priors_[attributes_.column_of[value]] *
                                                          attributes_.shares[value]))
               : 0.0F;
  }
  double cost(int column, double own) const {
    const double others = lengths_[column] - own;
    return others > 0.0 ? std::log(1 + others / priors_[column]) : 0.0;
  }
  template <typename Cost>
  double for_lengths(Vertex vertex, Cost&& cost_of) const {
    const SparseRows& lengths = attributes_.lengths;
    double sum = 0.0;
    for (Offset entry = lengths.begin(vertex); entry < lengths.end(vertex); ++entry) {
      sum += lengths.values[entry] * cost_of(lengths.colours[entry], lengths.values[entry]);
    }
    return sum;
  }

  const Attributes& attributes_;
  const std::vector<double>& priors_;
  Tally counts_;
  std::vector<float> lifts_;
  std::vector<float> lifts_less_one_;  // for a resident that has the value once
  std::vector<double> lengths_;
  std::vector<double> costs_;
};

}  // namespace

GroupMembers residents_of(Partition homes) {
  std::replace(homes.labels.begin(), homes.labels.end(), -1, homes.count);
  ++homes.count;
  return GroupMembers(homes);
}

void Profiles::score(const Partition& homes, SparseRows& asked, Team& team) {
  if (attributes_.empty()) {
    std::fill(asked.values.begin(), asked.values.end(), 0.0);
    return;
  }
  const GroupMembers residents = residents_of(homes);
  std::vector<Spread> spreads(homes.count * priors_.size());
  PerWorker<Profile> profiles(team);
  team.for_each(homes.count, [&](Offset index, int worker) {
    const auto community = static_cast<Colour>(index);
    if (asked.begin(community) == asked.end(community)) return;
    Profile& profile = profiles.get(worker, attributes_, priors_);
    const Vertex* vertices = residents.vertices.data();
    profile.learn(vertices + residents.starts[community],
                  vertices + residents.starts[community + 1], team);
    profile.measure(&spreads[community * priors_.size()]);
    for (Offset entry = asked.begin(community); entry < asked.end(community); ++entry) {
      team.check();
      const Vertex vertex = asked.colours[entry];
      asked.values[entry] = homes.labels[vertex] == community ? profile.of_resident(vertex)
                                                              : profile.of_stranger(vertex);
    }
  });
  estimate_priors(attributes_, spreads, priors_);
}

}  // namespace linkmix
