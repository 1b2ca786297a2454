// What a fit expects of edges that it has not seen. The models vignette gives the equations.
#ifndef LINKMIX_PREDICT_FORECAST_H
#define LINKMIX_PREDICT_FORECAST_H

#include "graph/graph.h"
#include "model/rates.h"

namespace linkmix {

// Maximum likelihood rules out what has not happened: a colour that a vertex lacks, and any edge of
// an isolated vertex. These two undo that with a prior worth `prior_edges` edges a vertex.

// Moves each row of theta towards the neighbours' colours. The expected total stays as it was.
Theta smooth_theta(const Graph& graph, const Theta& theta, double prior_edges, const Team& team);

// The degree to expect of an isolated vertex, in the input's weights.
double isolated_degree(const Graph& graph, double prior_edges);

// The expected A_ij by `rates`, but by degree alone where a vertex is isolated.
class Forecast {
 public:
  // All in the same weights.
  Forecast(const Rates& rates, const Buffer<double>& degrees, double volume, double isolated_degree)
      : rates_(rates), degrees_(degrees), volume_(volume), isolated_degree_(isolated_degree) {}

  double operator()(Vertex vertex, Vertex other) const {
    if (!is_isolated(vertex) && !is_isolated(other)) return rates_(vertex, other);
    return isolated_degree_ / volume_ * degree(is_isolated(vertex) ? other : vertex);
  }

  bool is_isolated(Vertex vertex) const { return degrees_[vertex] == 0.0; }
  double degree(Vertex vertex) const {
    return is_isolated(vertex) ? isolated_degree_ : degrees_[vertex];
  }
  const Rates& rates() const { return rates_; }

 private:
  const Rates& rates_;
  const Buffer<double>& degrees_;
  double volume_;
  double isolated_degree_;
};

// The expected number of edges between each row's ends.
Buffer<double> expected_edges(const EdgeList& pairs, const Forecast& forecast, Team& team);

}  // namespace linkmix

#endif
