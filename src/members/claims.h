// The memberships that a fit leaves open, and how far each is believed.
#ifndef LINKMIX_MEMBERS_CLAIMS_H
#define LINKMIX_MEMBERS_CLAIMS_H

#include <cmath>
#include <vector>

#include "graph/partition.h"
#include "model/sparse_rows.h"
#include "runtime/tuning.h"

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
    Colour colour;
    float belief;   // the probability that the vertex is a member
    float weight;   // of the community in the vertex if so, beside its top one's
    float portion;  // the share of the vertex that is then in the community
  };
  // All that a neighbour needs to find a vertex's claims.
  struct Home {
    Offset first;
    std::int32_t size;
    Colour top;  // -1 without a colour
  };

  // Only the entries flagged in `allowed` can be claimed beside the top ones.
  Claims(const FittedEnds& fit, const Flags& allowed, Team& team);

  // Brings the portions and volumes up to date with the beliefs and weights.
  void apportion();

  const FittedEnds& fit() const { return fit_; }
  const SparseRows& rows() const { return rows_; }  // of claims, without values
  Claim& operator[](Offset claim) { return claims_[claim]; }
  const Claim& operator[](Offset claim) const { return claims_[claim]; }

  Offset entry(Offset claim) const { return entries_[claim]; }  // of the fit's rows
  const Home& home(Vertex vertex) const { return homes_[vertex]; }
  Colour top(Vertex vertex) const { return homes_[vertex].top; }
  bool has_several(Vertex vertex) const { return homes_[vertex].size > 1; }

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

 private:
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
  Buffer<Offset> entries_;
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
