// Who belongs where, and so in which community each of a vertex's edges lies.
#ifndef LINKMIX_MEMBERS_COVER_H
#define LINKMIX_MEMBERS_COVER_H

#include <vector>

#include "graph/partition.h"
#include "model/sparse_rows.h"
#include "runtime/tally.h"

namespace linkmix {

// The edges of one vertex that lie in one community.
struct Ties {
  Colour colour;
  Offset entry;       // of the rows, or -1 if the vertex lacks the colour
  double share;       // of the vertex's strength
  double neighbours;  // however heavy their edges
};

// Edges count by the roots of their weights, and loops not at all. The graph, the rows and the ends
// must outlive the cover.
class Cover {
 public:
  // `rows` says which colours each vertex has, and `ends` gives the k_iz of each entry. Nobody is a
  // member until set_members() is called.
  Cover(const Graph& graph, const SparseRows& rows, const Buffer<double>& ends, bool is_block_model,
        Team& team);

  // `members` has a flag for each entry of the rows.
  void set_members(Flags members);
  // From now on an edge counts by the confidence of its far end, which is given for each entry.
  void set_confidence(const Buffer<double>& confidence);

  const SparseRows& rows() const { return rows_; }
  const Flags& members() const { return members_; }
  bool is_member(Offset entry) const { return entry >= 0 && members_[entry] != 0; }
  Colour memberships(Vertex vertex) const {
    return static_cast<Colour>(portions_.end(vertex) - portions_.begin(vertex));
  }
  // How many vertices have 0, 1, 2, ... memberships.
  const std::vector<Vertex>& census() const { return census_; }

  // The vertices whose top community each is. Group k has those without a colour.
  const GroupMembers& fellows() const { return fellows_; }
  Offset top_entry(Vertex vertex) const { return rows_.top_entry(vertex, ends_); }

  double strength(Vertex vertex) const { return strengths_[vertex]; }
  // The number of equal edges that would say as much as the vertex's own (Kish's effective size).
  double edges(Vertex vertex) const { return edges_[vertex]; }
  // The community's share of all strength, and what a mean member has in it.
  double volume(Colour colour) const { return volumes_[colour]; }
  double log_volume(Colour colour) const { return log_volumes_[colour]; }
  double mean_strength(Colour colour) const { return mean_strengths_[colour]; }

 private:
  friend class TieReader;

  // What an edge needs to know of its far end, in one read.
  struct Home {
    Colour colour;
    float confidence;
    std::uint32_t others;  // a bit for each further membership; see bit_of()
  };

  const Graph& graph_;
  const SparseRows& rows_;
  const Buffer<double>& ends_;  // k_iz
  bool is_block_model_;
  Buffer<double> strengths_;
  Buffer<double> edges_;
  Buffer<Home> homes_;
  GroupMembers fellows_;
  Flags members_;
  SparseRows portions_;        // how each vertex divides among its memberships
  Buffer<float> confidences_;  // for each of those
  std::vector<double> volumes_;
  std::vector<double> log_volumes_;
  std::vector<double> mean_strengths_;
  std::vector<Vertex> census_;
};

// An edge lies in the communities that its ends share, and otherwise in its far end's top one. In
// the block model the ends of an edge differ, so there each lies in its own colours.
class TieReader {
 public:
  explicit TieReader(const Cover& cover);

  // The vertex's ties in each of its colours, in their order, and then in any other community.
  // They last until the next call.
  const std::vector<Ties>& read(Vertex vertex);

 private:
  void add(Colour colour, double root, double part) {
    strengths_.add(colour, root * part);
    neighbours_[colour] += part;
  }
  void count_edges(Vertex vertex);
  bool count_shared(Vertex vertex, Vertex other, double root);

  const Cover& cover_;
  Tally strengths_;
  std::vector<double> neighbours_;
  std::vector<std::pair<Offset, double>> shared_;
  std::vector<Ties> ties_;
};

}  // namespace linkmix

#endif
