// The memberships that a fit leaves open, and how far each is believed.
#ifndef LINKMIX_MEMBERS_CLAIMS_H
#define LINKMIX_MEMBERS_CLAIMS_H

#include <cmath>
#include <vector>

#include "graph/partition.h"
#include "model/sparse_rows.h"

namespace linkmix {

// One edge alone is never evidence, whatever rounding does to it.
constexpr double kOneEdge = 1.01;

// What a fit says of its vertices. `rows` has their colours, and `ends` the k_iz of each entry.
struct FittedEnds {
  const Graph& graph;
  const SparseRows& rows;
  const Buffer<double>& ends;
  bool is_block_model;
};

// A vertex claims its top colour, and every other in which it has more than one edge.
class Claims {
 public:
  struct Claim {
    Offset entry;   // of the fit's rows
    float belief;   // the probability that the vertex is a member
    float weight;   // of the community in the vertex if so, beside its top one's
    float portion;  // the share of the vertex that is then in the community
  };

  // An edge as one of its ends sees it.
  struct Edge {
    Vertex other;  // -1 if all that is known of the far end is its top community
    Colour top;    // of the far end
    double count;  // in edges' worth of evidence
  };

  // Only the entries flagged in `allowed` can be claimed beside the top ones.
  Claims(const FittedEnds& fit, const Flags& allowed, Team& team);

  // Brings the portions and volumes up to date with the beliefs and weights.
  void apportion();

  const FittedEnds& fit() const { return fit_; }
  const SparseRows& rows() const { return rows_; }  // of claims, without values
  Claim& operator[](Offset claim) { return claims_[claim]; }
  const Claim& operator[](Offset claim) const { return claims_[claim]; }

  Colour top(Vertex vertex) const { return homes_[vertex].top; }  // -1 without a colour
  bool has_several(Vertex vertex) const { return vertex >= 0 && homes_[vertex].has_several; }
  double top_belief(Vertex vertex) const { return vertex >= 0 ? homes_[vertex].belief : 1.0; }
  void doubt_top(Vertex vertex, float belief) {
    homes_[vertex].belief = claims_[rows_.find(vertex, top(vertex))].belief = belief;
  }
  // The vertices whose top community each is. Group k has those without a colour.
  const GroupMembers& fellows() const { return fellows_; }

  // Edges count by the roots of their weights, and loops not at all.
  double strength(Vertex vertex) const { return sizes_[vertex].strength; }
  // The number of equal edges that would say as much as the vertex's own (Kish's effective size).
  double edges(Vertex vertex) const { return sizes_[vertex].edges; }

  // The shares of all strength that lie in a community, and that its fellows have.
  double volume(Colour colour) const { return volumes_[colour]; }
  double fellows_volume(Colour colour) const { return fellows_volumes_[colour]; }
  double mean_strength(Colour colour) const { return mean_strengths_[colour]; }

  // In the block model the ends of an edge differ, so a vertex's own ends stand for its edges.
  template <typename Visit>
  void for_each_edge(Vertex vertex, Visit&& visit) const {
    const Graph& graph = fit_.graph;
    if (fit_.is_block_model) {
      for (Offset entry = fit_.rows.begin(vertex); entry < fit_.rows.end(vertex); ++entry) {
        visit(Edge{-1, fit_.rows.colours[entry],
                   edges(vertex) * fit_.ends[entry] / graph.degrees[vertex]});
      }
      return;
    }
    const double scale = edges(vertex) / strength(vertex);
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      const Vertex other = graph.neighbours[arc];
      if (top(other) < 0) continue;
      visit(Edge{other, top(other),
                 graph.weights.empty()
                     ? 1.0
                     : std::min(scale * std::sqrt(graph.weights[arc]), kHeaviestEdge)});
    }
  }

 private:
  // However heavy, one edge is no more evidence than this many.
  static constexpr double kHeaviestEdge = 1.5;

  struct Home {
    Colour top;
    float belief;
    bool has_several;
  };
  struct Size {
    float strength;
    float edges;
  };

  Vertex count_fellows(Colour colour) const {
    return fellows_.starts[colour + 1] - fellows_.starts[colour];
  }
  void set_first_beliefs(const Team& team);

  FittedEnds fit_;
  SparseRows rows_;
  Buffer<Claim> claims_;
  Buffer<Home> homes_;
  Buffer<Size> sizes_;
  GroupMembers fellows_;
  double total_ = 0.0;  // of the strengths
  std::vector<double> volumes_;
  std::vector<double> fellows_volumes_;
  std::vector<double> mean_strengths_;
};

}  // namespace linkmix

#endif
