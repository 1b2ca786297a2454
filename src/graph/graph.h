#ifndef LINKMIX_GRAPH_GRAPH_H
#define LINKMIX_GRAPH_GRAPH_H

#include <vector>

#include "runtime/team.h"
#include "runtime/thresholds.h"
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
  double dispersion = 1.0;         // how many mean weights count as one edge's evidence
  const int* kinds = nullptr;      // in a two-mode graph, whether each vertex is of the second kind
  bool is_split = false;           // see split()
  const Vertex* places = nullptr;  // if given, the number that each of R's vertices takes

  // The arcs as a two-mode graph, in which vertex i sends as 2i and receives as 2i + 1.
  EdgeList split() const {
    EdgeList arcs = *this;
    arcs.vertices *= 2;
    arcs.is_split = true;
    return arcs;
  }

  // The reverse of split().
  EdgeList joined() const {
    EdgeList edges = *this;
    edges.vertices /= 2;
    edges.is_split = false;
    return edges;
  }

  bool has_sides() const { return is_split || kinds != nullptr; }
  Vertex tail(Offset row) const { return is_split ? 2 * place(from[row]) : place(from[row]); }
  Vertex head(Offset row) const { return is_split ? 2 * place(to[row]) + 1 : place(to[row]); }
  Vertex place(int end) const { return places == nullptr ? end - 1 : places[end - 1]; }
  double weight(Offset row) const { return weights == nullptr ? 1.0 : weights[row]; }
  bool is_edge(Offset row) const { return from[row] > 0 && to[row] > 0 && weight(row) > 0.0; }
};

// Whether each vertex is on the second of two sides; empty if the graph has no sides.
Flags sides_of(const EdgeList& edges);

// An undirected graph as adjacency lists. Each edge is listed at both ends, repeats are merged,
// and loops are kept apart.
//
// Weights are divided by `unit`, the mean weight of a joined pair times their dispersion, so that
// thresholds and penalties count edges whatever the scale of the input.
struct Graph {
  Buffer<Offset> offsets;
  Buffer<Vertex> neighbours;
  Buffer<double> weights;     // empty when all are 1
  Buffer<double> loops;       // A_ii, twice the loops' weight; empty when there are none
  Buffer<double> degrees;     // sum over j of A_ij
  Buffer<Vertex> members;     // in a graph of groups, the vertices with edges that each stands for
  Flags sides;                // see sides_of()
  Buffer<double> imbalances;  // in a graph of groups with sides, see imbalance()
  Buffer<double> squares;     // in a graph of groups, see square()
  double volume = 0.0;        // sum of the degrees, 2m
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

  // Whether all edges cross between two sides, and no others are possible.
  bool has_sides() const { return !sides.empty() || !imbalances.empty(); }
  // The edge ends on the first side less those on the second; 0 without sides.
  double imbalance(Vertex vertex) const {
    if (sides.empty()) return imbalances.empty() ? 0.0 : imbalances[vertex];
    return sides[vertex] == 0 ? degrees[vertex] : -degrees[vertex];
  }

  // The sum of the members' squared degrees, where the code for simple graphs applies: without
  // weights. Otherwise 0.
  double square(Vertex vertex) const {
    if (!members.empty()) return squares[vertex];
    return weights.empty() ? degrees[vertex] * degrees[vertex] : 0.0;
  }

  // Calls visit(j, A_ij) for each j joined to `vertex`, itself included if it has a loop.
  template <typename Visit>
  void for_each_neighbour(Vertex vertex, Visit&& visit) const {
    const Offset stop = end(vertex);
    for (Offset arc = begin(vertex); arc < stop; ++arc) visit(neighbours[arc], weight(arc));
    if (loop(vertex) > 0.0) visit(vertex, loops[vertex]);
  }
};

// Vertices per task in a loop that passes over their edges.
inline Offset vertex_grain(const Graph& graph) {
  return std::clamp<Offset>(8 * kVertexGrain * graph.size() / (graph.arcs() + 1), 1, kVertexGrain);
}

// For a pass over the vertices in order: starts loading what `values` has for the neighbours of a
// later vertex, if they are too many for the cache.
template <typename Value>
void prefetch_neighbours(const Graph& graph, Vertex vertex, const Value* values, int ahead = 2) {
  if (graph.size() < cached_vertices() || graph.size() - vertex <= ahead) return;
  const Offset end = graph.end(vertex + ahead);
  for (Offset arc = graph.begin(vertex + ahead); arc < end; ++arc)
    prefetch(values + graph.neighbours[arc]);
}

// Lists come out sorted, so the order and direction of the input's edges cannot change a result.
Graph build_graph(const EdgeList& edges, Team& team);

// Sets the degrees and the volume from the weights.
void sum_degrees(Graph& graph, Team& team);

// The same graph with each pair's weight raised to `power`, and normalised again.
Graph temper(Graph graph, double power, Team& team);

// Divides the weights by `dispersion`, and multiplies the unit by it.
void discount(Graph& graph, double dispersion, Team& team);

// A graph that has nothing but loops keeps them.
void drop_loops(Graph& graph, Team& team);

// The graph without the arcs that pass the test. Its degrees stay as they were.
template <typename Test>
Graph without_arcs(Graph graph, const Team& team, const Test& is_dropped) {
  Offset kept = 0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    for (Offset arc = std::exchange(graph.offsets[vertex], kept); arc < graph.end(vertex); ++arc) {
      if (is_dropped(vertex, graph.neighbours[arc])) continue;
      if (!graph.weights.empty()) graph.weights[kept] = graph.weights[arc];
      graph.neighbours[kept++] = graph.neighbours[arc];
    }
  }
  graph.offsets.back() = kept;
  graph.neighbours.resize(kept);
  if (!graph.weights.empty()) graph.weights.resize(kept);
  return graph;
}

}  // namespace linkmix

#endif
