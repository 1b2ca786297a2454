// Graphs that are made of cliques. No partition describes cliques that share vertices, since it
// must count a shared vertex's edges to all its cliques but one as strays.
#ifndef LINKMIX_SEARCH_CLIQUES_H
#define LINKMIX_SEARCH_CLIQUES_H

#include <optional>

#include "graph/partition.h"

namespace linkmix {

// How near a partition's groups are to cliques that hold every edge, from 0 to 1: the mean over the
// edges of their group's density, above that of the whole graph.
double plainness_of(const Graph& graph, const Partition& partition, const Team& team);

// If nearly every edge lies in one clique, a label for each clique, and -1 for the vertices that
// have most of their edges in none. The graph's lists must be sorted.
std::optional<Partition> find_cliques(const Graph& graph, const Team& team);

// A group of `others` stays as it is if most of its vertices have no label. Any other such vertex
// joins the nearest that has one.
Partition label_the_rest(const Graph& graph, Partition groups, const Partition& others);

}  // namespace linkmix

#endif
