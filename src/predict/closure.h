#ifndef LINKMIX_PREDICT_CLOSURE_H
#define LINKMIX_PREDICT_CLOSURE_H

#include <vector>

#include "graph/graph.h"
#include "model/rates.h"

namespace linkmix {

// What the neighbours of a pair say of it: its resource-allocation index and, for an arc, whether
// its reverse exists. Each is scaled to expect as many edges as the graph has, and is given the
// share of them that best predicts each edge from the others.
class Closure {
 public:
  // `pairs` is `whole` itself, or its split graph. `rates` and `degrees` are the fit's, on `pairs`.
  Closure(const Graph& whole, const Graph& pairs, const Rates& rates, const Buffer<double>& degrees,
          Team& team);

  // The share that is left to the model's rates.
  double model_share() const { return model_share_; }

  // The edges to expect between two vertices of `pairs`, the sending half first.
  double operator()(Vertex vertex, Vertex other) const {
    return triangle_weight_ * triangles(vertex, other) +
           reverse_weight_ * static_cast<double>(is_reversed(vertex, other));
  }

  // A shared neighbour adds pull(vertex) * lean(other) over its own number of neighbours.
  double pull(Vertex vertex) const { return triangle_weight_ * lean(vertex); }
  double lean(Vertex vertex) const { return leans_.empty() ? 1.0 : leans_[vertex]; }
  const Graph& whole() const { return whole_; }

 private:
  bool is_directed() const { return &pairs_ != &whole_; }
  double triangles(Vertex vertex, Vertex other) const;
  bool is_reversed(Vertex vertex, Vertex other) const;
  double sum_of_triangles(Team& team) const;

  const Graph& whole_;
  const Graph& pairs_;
  std::vector<double> leans_;  // each half's share of its vertex's arcs
  double model_share_ = 1.0;
  double triangle_weight_ = 0.0;
  double reverse_weight_ = 0.0;
};

}  // namespace linkmix

#endif
