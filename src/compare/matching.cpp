#include <algorithm>
#include <cmath>

#include "compare/covers.h"
#include "graph/partition.h"
#include "model/theta.h"
#include "runtime/tally.h"

namespace linkmix {

std::vector<Match> match_communities(const SparseRows& cover, const SparseRows& other, Team& team) {
  const double n = cover.size();
  const auto term = [n](double count) {
    return count > 0 ? -count / n * std::log(count / n) : 0.0;
  };
  const SparseRows members = transpose(cover);
  const std::vector<double> sizes = other.column_sums();
  Buffer<Colour> by_size = singletons(other.k).labels;
  std::sort(by_size.begin(), by_size.end(),
            [&](Colour first, Colour second) { return sizes[first] > sizes[second]; });

  std::vector<Match> matches(cover.k);
  PerWorker<Tally> tallies(team);
  team.for_each(cover.k, [&](Offset index, int worker) {
    const auto community = static_cast<Colour>(index);
    Tally& common = tallies.get(worker, other.k);
    for (Offset entry = members.begin(community); entry < members.end(community); ++entry) {
      const Vertex vertex = members.colours[entry];
      for (Offset at = other.begin(vertex); at < other.end(vertex); ++at) {
        common.add(other.colours[at], 1);
      }
    }
    const auto size = static_cast<double>(members.end(community) - members.begin(community));
    Match& match = matches[community];
    match.conditional_entropy = match.entropy = term(size) + term(n - size);
    const auto consider = [&](Colour candidate) {
      const double both = common[candidate];
      const double f1 = 2 * both / (size + sizes[candidate]);
      if (f1 > match.f1) std::tie(match.f1, match.most_similar) = std::pair(f1, candidate);
      const double agreeing = term(both) + term(n - size - sizes[candidate] + both);
      const double differing = term(size - both) + term(sizes[candidate] - both);
      // A community's complement predicts it perfectly, but is no match.
      if (agreeing < differing) return;
      const double left =
          agreeing + differing - (term(sizes[candidate]) + term(n - sizes[candidate]));
      match.conditional_entropy = std::clamp(left, 0.0, match.conditional_entropy);
    };
    for (const Colour candidate : common) consider(candidate);
    // Without a common vertex, only a pair that fills half the graph passes that test.
    for (const Colour candidate : by_size) {
      if (2 * (size + sizes[candidate]) < n) break;
      consider(candidate);
    }
    common.clear();
  });
  return matches;
}

}  // namespace linkmix
