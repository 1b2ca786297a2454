// What a fit expects of edges that it has not seen. The models vignette gives the equations.
#ifndef LINKMIX_PREDICT_FORECAST_H
#define LINKMIX_PREDICT_FORECAST_H

#include <array>
#include <memory>

#include "graph/graph.h"
#include "model/rates.h"
#include "predict/closure.h"

namespace linkmix {

struct ForecastOptions {
  double smoothing = 0.0;    // see predict/smoothing.h
  bool triangles = false;    // see predict/closure.h
  bool aligned = false;      // whether a directed fit's halves may be pooled
  bool needs_graph = false;  // whether graph() will be called
};

// The expected A_ij of any pair, in the input's weights: scale() times rates(), plus the closure.
// Where a vertex is isolated, it goes by degrees alone.
class Forecast {
 public:
  // `edges` is split for a directed fit. With sides, theta is on the one-mode scale.
  Forecast(const EdgeList& edges, Parameters parameters, Buffer<double> degrees,
           const ForecastOptions& options, Team& team);
  Forecast(const Forecast&) = delete;
  Forecast& operator=(const Forecast&) = delete;
  ~Forecast() = default;

  double operator()(Vertex vertex, Vertex other) const {
    if (has_sides() && side(vertex) == side(other)) return 0.0;
    if (side(vertex) == 1) std::swap(vertex, other);
    if (is_isolated(vertex) || is_isolated(other))
      return scale_ * (degree(vertex) / volume_ * degree(other));
    return scale_ * (*rates_)(vertex, other) + (closure_ ? (*closure_)(vertex, other) : 0.0);
  }

  bool has_sides() const { return !sides_.empty(); }
  bool is_directed() const { return is_directed_; }
  int side(Vertex vertex) const { return has_sides() ? sides_[vertex] : 0; }
  bool is_isolated(Vertex vertex) const { return degrees_[vertex] == 0.0; }
  double degree(Vertex vertex) const {
    return is_isolated(vertex) ? isolated_degrees_[side(vertex)] : degrees_[vertex];
  }
  double scale() const { return scale_; }
  const Rates& rates() const { return *rates_; }
  const Closure* closure() const { return closure_.get(); }
  const Graph& graph() const { return graph_; }

 private:
  void adjust(const ForecastOptions& options, const Team& team);
  const Graph& whole() const { return is_directed_ ? undirected_ : graph_; }

  Parameters parameters_;
  Buffer<double> degrees_;
  double volume_;
  Flags sides_;
  bool is_directed_;
  Graph graph_;
  Graph undirected_;
  std::array<double, 2> isolated_degrees_{};
  double scale_ = 1.0;
  std::unique_ptr<Closure> closure_;
  std::unique_ptr<Rates> rates_;
};

// The expected number of edges between each row's ends.
Buffer<double> expected_edges(const EdgeList& pairs, const Forecast& forecast, Team& team);

}  // namespace linkmix

#endif
