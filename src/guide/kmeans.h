// k-means on the unit sphere. A point that is zero gets the label -1.
#ifndef LINKMIX_GUIDE_KMEANS_H
#define LINKMIX_GUIDE_KMEANS_H

#include "graph/partition.h"
#include "guide/embedding.h"

namespace linkmix {

// The centres are found on a sample. Some groups may be empty.
Partition k_means(const Points& points, Colour k, Random& random, Team& team);

// Gives each point the group whose mean lies nearest.
Partition nearest_groups(const Points& points, const Partition& partition, Team& team);

}  // namespace linkmix

#endif
