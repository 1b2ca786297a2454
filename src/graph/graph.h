#ifndef LINKMIX_GRAPH_GRAPH_H
#define LINKMIX_GRAPH_GRAPH_H

#include <vector>

#include "runtime/team.h"
#include "runtime/types.h"

namespace linkmix {

// A view of the input's edges, as R holds them: ends count from 1, and a skipped row has ends
// below 1. Without weights every edge weighs 1.
struct EdgeList {
  Vertex vertices = 0;
  Offset size = 0;
  const int* from = nullptr;
  const int* to = nullptr;
  const double* weights = nullptr;
  double dispersion = 1.0;  // how many mean weights count as one edge's evidence

  double weight(Offset row) const { return weights == nullptr ? 1.0 : weights[row]; }
  bool is_edge(Offset row) const { return from[row] > 0 && to[row] > 0 && weight(row) > 0.0; }
};

// An undirected graph as adjacency lists. Each edge is listed at both ends, repeats are merged,
// and loops are kept apart.
//
// Weights are divided by `unit`, the mean weight of a joined pair times their dispersion, so that
// thresholds and penalties count edges whatever the scale of the input.
struct Graph {
  Buffer<Offset> offsets;
  Buffer<Vertex> neighbours;
  Buffer<double> weights;  // empty when all are 1
  Buffer<double> loops;    // A_ii, twice the loops' weight; empty when there are none
  Buffer<double> degrees;  // sum over j of A_ij
  Buffer<Vertex> members;  // in a graph of groups, the vertices with edges that each stands for
  double volume = 0.0;     // sum of the degrees, 2m
  double unit = 1.0;

  Vertex size() const { return static_cast<Vertex>(degrees.size()); }
  Offset arcs() const { return offsets.back(); }
  Offset begin(Vertex vertex) const { return offsets[vertex]; }
  Offset end(Vertex vertex) const { return offsets[vertex + 1]; }
  double weight(Offset arc) const { return weights.empty() ? 1.0 : weights[arc]; }
  double loop(Vertex vertex) const { return loops.empty() ? 0.0 : loops[vertex]; }
  Vertex members_of(Vertex vertex) const {
    return members.empty() ? static_cast<Vertex>(degrees[vertex] > 0.0) : members[vertex];
  }

  // Calls visit(j, A_ij) for each j joined to `vertex`, itself included if it has a loop.
  template <typename Visit>
  void for_each_neighbour(Vertex vertex, Visit&& visit) const {
    const Offset stop = end(vertex);
    for (Offset arc = begin(vertex); arc < stop; ++arc) visit(neighbours[arc], weight(arc));
    if (loop(vertex) > 0.0) visit(vertex, loops[vertex]);
  }
};

// Lists come out sorted, so the order and direction of the input's edges cannot change a result.
Graph build_graph(const EdgeList& edges, Team& team);

// Sets the degrees and the volume from the weights.
void sum_degrees(Graph& graph, Team& team);

// The same graph with each pair's weight raised to `power`, and normalised again.
Graph temper(Graph graph, double power, Team& team);

// A graph that has nothing but loops keeps them.
void drop_loops(Graph& graph, Team& team);

}  // namespace linkmix

#endif
