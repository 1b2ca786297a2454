#ifndef LINKMIX_BLOCKMODEL_BLOCK_COUNTS_H
#define LINKMIX_BLOCKMODEL_BLOCK_COUNTS_H

#include <algorithm>
#include <vector>

#include "graph/partition.h"
#include "runtime/tally.h"

namespace linkmix {

// The weight between and within the groups of a partition. Only pairs of groups that are joined
// take any space.
class BlockCounts {
 public:
  struct Link {
    Colour group;
    double weight;
    bool operator<(const Link& other) const { return group < other.group; }
  };

  BlockCounts(const Graph& graph, const Partition& partition, Team& team);

  Colour size() const { return static_cast<Colour>(volumes_.size()); }
  double volume(Colour group) const { return volumes_[group]; }
  double inside(Colour group) const { return insides_[group]; }  // m_rr, twice the edges
  const std::vector<Link>& links(Colour group) const { return links_[group]; }

  double between(Colour first, Colour second) const {
    const std::vector<Link>& row = links_[first];
    const auto found = std::lower_bound(row.begin(), row.end(), Link{second, 0.0});
    return found != row.end() && found->group == second ? found->weight : 0.0;
  }

  // Moves a vertex with the given weights to each group, A_ii and degree.
  void move(Colour from, Colour to, const Tally& links, double loop, double degree);

  // The degree-corrected blockmodel's log-likelihood, less the one-group model's.
  double loglik(double total_volume) const;

 private:
  void add(Colour first, Colour second, double weight);

  std::vector<double> volumes_;
  std::vector<double> insides_;
  std::vector<std::vector<Link>> links_;
};

}  // namespace linkmix

#endif
