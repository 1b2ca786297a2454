#include "generate/link_model.h"

#include "model/theta.h"
#include "runtime/random.h"

namespace linkmix {
namespace {

// Walker's alias method: draws from one column of theta in constant time.
class AliasTable {
 public:
  AliasTable() = default;
  AliasTable(const SparseRows& columns, Colour colour) {
    const Offset first = columns.begin(colour);
    const Offset size = columns.end(colour) - first;
    const auto values = columns.values.begin() + first;
    const double mean = std::accumulate(values, values + size, 0.0) / static_cast<double>(size);
    std::vector<Offset> under;
    std::vector<Offset> over;
    for (Offset at = 0; at < size; ++at) {
      cells_.push_back(
          {values[at] / mean, columns.colours[first + at], columns.colours[first + at]});
      (cells_[at].keep < 1 ? under : over).push_back(at);
    }
    while (!under.empty() && !over.empty()) {
      Cell& filled = cells_[under.back()];
      Cell& donor = cells_[over.back()];
      under.pop_back();
      filled.alias = donor.own;
      donor.keep -= 1 - filled.keep;
      if (donor.keep >= 1) continue;
      under.push_back(over.back());
      over.pop_back();
    }
  }

  Vertex draw(Random& random) const {
    const Cell& cell = cells_[random.below(cells_.size())];
    return random.uniform() < cell.keep ? cell.own : cell.alias;
  }

 private:
  struct Cell {
    double keep;
    Vertex own;
    Vertex alias;
  };
  std::vector<Cell> cells_;
};

}  // namespace

void draw_edges(const Theta& theta, const std::vector<EdgeBatch>& batches, std::uint64_t seed,
                double* ends, Team& team) {
  const SparseRows columns = transpose(theta);
  std::vector<AliasTable> tables(theta.k);
  team.for_each(theta.k, [&](Offset colour, int /*worker*/) {
    tables[colour] = AliasTable(columns, static_cast<Colour>(colour));
  });
  for (const EdgeBatch& batch : batches) {
    team.for_ranges(batch.edges, 1 << 16, [&](Offset begin, Offset end, int /*worker*/) {
      Random random(seed, begin);
      for (Offset edge = begin; edge < end; ++edge) {
        ends[2 * edge] = tables[batch.first].draw(random) + 1;
        ends[2 * edge + 1] = tables[batch.second].draw(random) + 1;
      }
    });
    ends += 2 * batch.edges;
    ++seed;
  }
}

}  // namespace linkmix
