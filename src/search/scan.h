// Quick partitions of the finest level's groups at ever lower resolutions, and the choice among
// them.
//
// A step's sharpness is its gain per edge over its entropy. Joins of unrelated groups do not raise
// it, so the finest level is chosen unless the prominent steps are clearly sharper. A finest level
// of near cliques counts as sharper than it is.
#ifndef LINKMIX_SEARCH_SCAN_H
#define LINKMIX_SEARCH_SCAN_H

#include "runtime/random.h"
#include "search/measures.h"

namespace linkmix {

class Scan {
 public:
  struct Step {
    double resolution = 0.0;
    Partition partition;
    Measures measures;
  };

  // Scans `runs` times from the `highest` resolution down. The plainer the groups are, the more the
  // choice gives way to them; see plainness_of().
  Scan(const Graph& groups, double highest, double plainness, int runs, Random& random, Team& team);

  bool finds_communities() const { return most_prominent_ > 0.0; }

  // Whether the steps that stand out do more than join unrelated groups.
  bool has_coarser_level() const { return realness_ > 0.0; }

  // Whether the finest level is chosen for being near cliques.
  bool keeps_plain_level() const { return keeps_plain_level_; }

  // A mean of the steps' resolutions, weighted by prominence, so that a small change in their
  // measures makes a small change in the choice.
  double resolution() const { return resolution_; }

  const Step& nearest(double resolution) const;

  // Real levels that lie far from each other, from the finest, and from one with this entropy.
  std::vector<const Step*> suggest(double chosen_entropy) const;

 private:
  void choose(double highest, double plainness);

  Measures finest_;
  std::vector<Step> steps_;
  double most_prominent_ = 0.0;
  double realness_ = 0.0;
  bool keeps_plain_level_ = false;
  double resolution_ = 0.0;
};

}  // namespace linkmix

#endif
