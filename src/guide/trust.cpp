#include "guide/trust.h"

#include <algorithm>

#include "guide/profiles.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

// The margins by which vertices prefer their homes to each rival. A margin's mean and variance both
// grow with the vertex's `length`: its degree, or its total count.
class Margins {
 public:
  explicit Margins(std::vector<double> sizes)
      : sizes_(std::move(sizes)), sums_(sizes_.size() * sizes_.size()) {}

  void add(std::size_t home, double length, const std::vector<double>& scores) {
    for (std::size_t rival = 0; length > 0.0 && rival < scores.size(); ++rival) {
      const double margin = scores[home] - scores[rival];
      Sums& sums = sums_[home * sizes_.size() + rival];
      sums = {sums.vertices + 1, sums.length + length, sums.margin + margin,
              sums.square + margin * margin / length};
    }
  }

  double factor() const {
    double means = 0.0;
    double variances = 0.0;
    for (std::size_t cell = 0; cell < sums_.size(); ++cell) {
      const Sums& sums = sums_[cell];
      if (sums.vertices == 0.0) continue;
      const double mean = sums.margin / sums.length;
      means += sizes_[cell % sizes_.size()] * sums.vertices * mean;
      variances += sizes_[cell % sizes_.size()] * (sums.square - mean * sums.margin);
    }
    return variances > std::max(2 * means, 1e-9) ? std::max(2 * means / variances, tuning::kSlight)
                                                 : 1.0;
  }

 private:
  struct Sums {
    double vertices = 0.0;
    double length = 0.0;
    double margin = 0.0;
    double square = 0.0;
  };
  std::vector<double> sizes_;
  std::vector<Sums> sums_;
};

}  // namespace

Trust estimate_trust(const Graph& graph, const Guide& guide, Beliefs& beliefs, Team& team) {
  const Partition& homes = beliefs.homes();
  const GroupMembers residents = residents_of(homes);
  const auto size_of = [&](Colour colour) {
    return residents.starts[colour + 1] - residents.starts[colour];
  };
  // The factors are measured on a sample from the largest communities.
  std::vector<Colour> compared(homes.count);
  std::iota(compared.begin(), compared.end(), 0);
  std::stable_sort(compared.begin(), compared.end(),
                   [&](Colour first, Colour second) { return size_of(first) > size_of(second); });
  compared.resize(std::min(homes.count, tuning::kAlwaysTried));
  std::sort(compared.begin(), compared.end());

  std::vector<double> sizes(compared.size());
  std::transform(compared.begin(), compared.end(), sizes.begin(), size_of);
  const Vertex stride =
      1 + static_cast<Vertex>(std::accumulate(sizes.begin(), sizes.end(), 0.0)) / tuning::kSample;
  std::vector<Vertex> sample;
  for (const Colour colour : compared) {
    for (Offset at = residents.starts[colour]; at < residents.starts[colour + 1]; at += stride) {
      sample.push_back(residents.vertices[at]);
    }
  }
  SparseRows asked;
  for (Colour colour = 0; colour < homes.count; ++colour) {
    if (std::binary_search(compared.begin(), compared.end(), colour)) {
      for (const Vertex vertex : sample) asked.append(vertex, 0.0);
    }
    asked.end_row();
  }
  beliefs.score_attributes(asked, team);

  Margins by_edges(sizes);
  Margins by_attributes(sizes);
  const SparseRows& lengths = guide.attributes.lengths;
  for (std::size_t at = 0; at < sample.size(); ++at) {
    team.check();
    const Vertex vertex = sample[at];
    const auto home = static_cast<std::size_t>(
        std::lower_bound(compared.begin(), compared.end(), homes.labels[vertex]) -
        compared.begin());
    std::vector<double> scores = beliefs.edge_scores(vertex, compared);
    by_edges.add(home, graph.degrees[vertex], scores);
    for (std::size_t rival = 0; rival < scores.size(); ++rival) {
      scores[rival] = asked.values[rival * sample.size() + at];
    }
    const double* first = lengths.values.data();
    by_attributes.add(
        home, std::accumulate(first + lengths.begin(vertex), first + lengths.end(vertex), 0.0),
        scores);
  }
  const double edges = tuning::kForSelection * by_edges.factor();
  return {edges,
          guide.weight ? *guide.weight * edges : tuning::kForSelection * by_attributes.factor()};
}

}  // namespace linkmix
