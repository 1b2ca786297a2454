#ifndef LINKMIX_FAST_SPARSE_GATHER_H
#define LINKMIX_FAST_SPARSE_GATHER_H

#include <vector>

#include "fast/sparse_row.h"
#include "fast/vertex_step.h"
#include "graph/graph.h"

namespace linkmix {

// Each vertex's unsettled edges, as positions in its list, as of its last thorough visit.
struct UnsettledEdges {
  explicit UnsettledEdges(const Graph& graph) : counts(graph.size(), 0), positions(graph.arcs()) {}
  std::vector<Vertex> counts;
  Buffer<Vertex> positions;
};

// A hub can have thousands of colours. Its small neighbours look up the ones they care about and
// sample a few more, instead of reading them all, or a sweep would cost k per edge.
struct LongRows {
  Colour longer_than;
  bool samples_each;  // of a vertex's long neighbours, or only the first
};

// Sums the pulls on one vertex at a time. The results last until clear().
class SparseGather {
 public:
  using View = BlockView<SparseRow>;

  SparseGather(const Graph& graph, Colour k, LongRows long_rows)
      : graph_(graph), long_rows_(long_rows), slots_(k), pulled_(k + std::size_t{1}) {}

  // Reads every edge, for the vertex's colours and its neighbours'. Writes the positions of the
  // unsettled edges to `unsettled`, and returns their number.
  Vertex thorough(Vertex vertex, const View& rows, double background, const ColourTotals& totals,
                  Vertex* unsettled);

  // The same, but writes each edge's rate, and then the loop's, to `rates`.
  void thorough(Vertex vertex, const View& rows, double background, const ColourTotals& totals,
                double* rates);

  // Reads the unsettled edges, for the vertex's own colours, and takes the rest from its settled
  // weights.
  void light(Vertex vertex, const View& rows, double background, const ColourTotals& totals,
             const Vertex* unsettled, Vertex count);

  const Pull& pull(Colour colour) const { return slots_[colour].pull; }
  double share(Colour colour) const { return slots_[colour].share; }
  float settled(Colour colour) const { return static_cast<float>(slots_[colour].settled); }

  template <typename Offer>
  void for_each_new_colour(Offer&& offer) const {
    for (Offset at = own_count_; at < pulled_count_; ++at) offer(pulled_[at]);
  }

  void clear() {
    for (Offset at = 0; at < pulled_count_; ++at) slots_[pulled_[at]] = Slot();
    pulled_count_ = 0;
  }

 private:
  struct Slot {
    double share = 0.0;  // x_iz / kappa_z of the vertex at hand
    double settled = 0.0;
    Pull pull;
  };

  // An edge's rate, and how many colours, of which the last is named, contribute to it.
  struct EdgeRate {
    double rate = 0.0;
    Colour shared = 0;
    Colour last = 0;
  };

  // Calls note(position, EdgeRate) for each edge, and for a loop with the position after the last.
  template <typename Note>
  void read_edges(Vertex vertex, const View& rows, double background, const ColourTotals& totals,
                  Note&& note);
  void list_own(const SparseRow& own, const ColourTotals& totals);
  EdgeRate read_rate(const SparseRow& row, double background) const;
  EdgeRate search_rate(const SparseRow& own, const SparseRow& row, double background) const;
  void pull_all(const SparseRow& row, double weight, double rate);
  void pull_listed(const SparseRow& row, double weight, double rate, Offset listed);

  const Graph& graph_;
  LongRows long_rows_;
  std::vector<Slot> slots_;
  Buffer<Colour> pulled_;  // the vertex's own colours, then the others that pull it
  Offset own_count_ = 0;
  Offset pulled_count_ = 0;
  std::vector<Offset> long_arcs_;
};

// Replaces a row by ascending entries, and books the shifts.
void replace_row(SparseRow& row, const std::vector<Entry>& entries, Shifts shifts, Change& change);

// Whether a vertex and all its neighbours have one and the same colour.
inline bool is_interior(const Graph& graph, Vertex vertex, const BlockView<SparseRow>& rows) {
  const SparseRow& own = rows.live[vertex];
  if (own.size() != 1) return false;
  for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
    if (!rows[graph.neighbours[arc]].is_only(own.begin()->colour)) return false;
  }
  return true;
}

}  // namespace linkmix

#endif
