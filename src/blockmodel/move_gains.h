#ifndef LINKMIX_BLOCKMODEL_MOVE_GAINS_H
#define LINKMIX_BLOCKMODEL_MOVE_GAINS_H

#include <limits>
#include <vector>

#include "blockmodel/block_counts.h"
#include "model/likelihood.h"

namespace linkmix {

struct VertexMove {
  Vertex vertex = 0;
  Colour target = -1;
  double gain = -std::numeric_limits<double>::infinity();
};

// x log x, from a table for the small whole numbers of an unweighted graph.
class XLogX {
 public:
  explicit XLogX(const Graph& graph);
  double operator()(double x) const {
    if (x <= 0.0) return 0.0;
    return x < limit_ ? table_[static_cast<std::size_t>(static_cast<Offset>(x))] : x_log_x(x);
  }

 private:
  std::vector<double> table_;
  double limit_ = 0.0;
};

// Finds a vertex's best move under the degree-corrected blockmodel, from the terms that it changes.
class MoveFinder {
 public:
  MoveFinder(const Graph& graph, const Partition& partition, const BlockCounts& counts,
             const XLogX& x_log_x)
      : graph_(graph),
        partition_(partition),
        counts_(counts),
        f_(x_log_x),
        links_(counts.size()),
        savings_(counts.size()) {}

  // Among the groups of its neighbours, and `also` if that is a group.
  VertexMove best_near(Vertex vertex, Colour also);

  // Among all groups, which `by_volume` lists from the smallest.
  VertexMove best_anywhere(Vertex vertex, const Buffer<Colour>& by_volume);

  // The weight from the last vertex asked about to each group.
  const Tally& links() const { return links_; }

 private:
  void begin(Vertex vertex);
  double growth(double count, double added) const { return f_(count + added) - f_(count); }
  // What the edges to `other` gain if the vertex, taken out of its group, joins a `group` that
  // has `between` with `other`, beyond what they would gain in a group that has none.
  double saving(Colour group, Colour other, double between) const;
  double saving_in(Colour group) const;
  double joining(Colour group, double savings) const;
  void consider(Colour group, double savings);

  const Graph& graph_;
  const Partition& partition_;
  const BlockCounts& counts_;
  const XLogX& f_;
  Tally links_;
  Tally savings_;
  VertexMove best_;
  Colour home_ = 0;
  double staying_ = 0.0;
};

}  // namespace linkmix

#endif
