// Ward's method on the groups of a partition of points.
#ifndef LINKMIX_GUIDE_WARD_H
#define LINKMIX_GUIDE_WARD_H

#include "guide/embedding.h"
#include "partition/merger.h"

namespace linkmix {

// Homes as a partition without gaps. The vertices that have none go with any one.
Partition completed(Partition homes);

// The sum of each group's points.
Points group_sums(const Points& points, const Partition& partition);

// Joins groups that share one of `within` before any others. Losses are sums of squares.
std::vector<Join> join_nearest(const Points& points, const Partition& groups,
                               const Partition& within);

// The partition when the joins of its groups have left k.
Partition cut_joins(const Partition& groups, const std::vector<Join>& joins, Colour k);

}  // namespace linkmix

#endif
