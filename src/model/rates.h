#ifndef LINKMIX_MODEL_RATES_H
#define LINKMIX_MODEL_RATES_H

#include <algorithm>

#include "model/solution.h"
#include "runtime/team.h"

namespace linkmix {

// The expected A_ij under any of the models, and its parts by colour.
class Rates {
 public:
  // `degrees` and `volume` are in the same weights as the parameters.
  Rates(const Parameters& parameters, const Buffer<double>& degrees, double volume, Team& team);

  // Calls visit(entry of theta, rate) for each colour that vertex's end of the edge can take.
  template <typename Visit>
  void for_each_colour(Vertex vertex, Vertex other, Visit&& visit) const {
    const SparseRows& pulls = partners();
    for_each_shared(theta_, vertex, pulls, other, [&](Offset own, Offset theirs) {
      visit(own, theta_.values[own] * pulls.values[theirs]);
    });
  }

  double background(Vertex vertex, Vertex other) const {
    return background_ == 0.0 ? 0.0 : background_ * degrees_[vertex] * degrees_[other];
  }

  // The same for each edge end that the first vertex has.
  double background_per_end(Vertex other) const { return background_ * degrees_[other]; }

  double operator()(Vertex vertex, Vertex other) const {
    double rate = background(vertex, other);
    for_each_colour(vertex, other, [&](Offset /*entry*/, double part) { rate += part; });
    return rate;
  }

  const Theta& theta() const { return theta_; }
  // theta times omega: what a colour at one end is multiplied by at the other.
  const SparseRows& partners() const { return mixed_.k > 0 ? mixed_ : theta_; }

 private:
  const Theta& theta_;
  const Buffer<double>& degrees_;
  double background_;
  SparseRows mixed_;
};

// The same rates for the edges of one vertex at a time. A table of its colours makes an edge cost
// only the length of the other end's row.
class VertexRates {
 public:
  explicit VertexRates(const Rates& rates) : rates_(rates), entries_(rates.theta().k, -1) {}

  void focus(Vertex vertex) {
    const Theta& theta = rates_.theta();
    vertex_ = vertex;
    first_ = theta.begin(vertex);
    size_ = theta.end(vertex) - first_;
    for (Offset entry = first_; entry < first_ + size_; ++entry) {
      entries_[theta.colours[entry]] = entry;
    }
  }

  // An entry of theta, and its part of an edge's rate.
  using Part = std::pair<Offset, double>;

  // Writes the colours of the edge to `parts`, which needs room for k + 1. Returns where they end,
  // and the edge's rate.
  std::pair<Part*, double> list_colours(Vertex other, Part* parts) const {
    double rate = rates_.background(vertex_, other);
    for_each_colour(other, [&](Offset entry, double part) {
      rate += part;
      *parts = {entry, part};
      parts += static_cast<Offset>(part > 0.0);
    });
    return {parts, rate};
  }

  double operator()(Vertex other) const {
    double rate = rates_.background(vertex_, other);
    for_each_colour(other, [&](Offset /*entry*/, double part) { rate += part; });
    return rate;
  }

 private:
  // Also visits some colours that the ends do not share, with a rate of 0, to spare a branch.
  template <typename Visit>
  void for_each_colour(Vertex other, Visit&& visit) const {
    const SparseRows& pulls = rates_.partners();
    const Offset end = pulls.end(other);
    if (size_ == 0 || end - pulls.begin(other) > 32 * size_) {
      rates_.for_each_colour(vertex_, other, visit);
      return;
    }
    for (Offset theirs = pulls.begin(other); theirs < end; ++theirs) {
      // An earlier vertex's entries lie outside this one's range, so the table is never cleared.
      const Offset place = entries_[pulls.colours[theirs]] - first_;
      const bool shared = static_cast<std::uint64_t>(place) < static_cast<std::uint64_t>(size_);
      const Offset entry = first_ + place * static_cast<Offset>(shared);
      visit(entry,
            rates_.theta().values[entry] * pulls.values[theirs] * static_cast<double>(shared));
    }
  }

  const Rates& rates_;
  std::vector<Offset> entries_;  // of theta, by colour
  Vertex vertex_ = 0;
  Offset first_ = 0;
  Offset size_ = 0;
};

}  // namespace linkmix

#endif
