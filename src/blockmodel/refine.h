// From the rounded link communities to disjoint ones. Vertices without edges may have any label.
#ifndef LINKMIX_BLOCKMODEL_REFINE_H
#define LINKMIX_BLOCKMODEL_REFINE_H

#include <vector>

#include "blockmodel/move_gains.h"
#include "graph/partition.h"
#include "model/nats.h"
#include "runtime/random.h"

namespace linkmix {

enum class Targets { kNeighbours, kAnyGroup };

// Makes the best single move under the degree-corrected blockmodel until none gains, and returns
// the moves made.
std::vector<VertexMove> make_best_moves(const Graph& graph, Targets targets, Partition& partition,
                                        Team& team);

// Also splits and merges groups, up to k of them, and refines by whichever of the blockmodel and
// the planted partition describes the graph more briefly. If `assortative`, the blockmodel counts
// only if each of its groups is denser within than towards any other.
void refine_by_description(const Graph& graph, Colour k, bool assortative, Partition& partition,
                           Random& random, Team& team);

// Makes each connected part a group. A vertex that would be alone joins its neighbours.
void keep_connected(const Graph& graph, Partition& partition, Team& team);

// The description of a graph by the blockmodel.
BlockLength blockmodel_length(const Graph& graph, const Partition& partition, Team& team);

}  // namespace linkmix

#endif
