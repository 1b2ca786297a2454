// One iteration of the paper's EM, in the form of its section "Implementation".
#ifndef LINKMIX_PAPER_EM_STEP_H
#define LINKMIX_PAPER_EM_STEP_H

#include <cmath>
#include <vector>

#include "graph/graph.h"
#include "model/solution.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"

namespace linkmix {

// The old and the new k_iz, and the steps that the two algorithms share.
class EmStep {
 public:
  explicit EmStep(ColourDegrees start)
      : k_(start.k),
        totals_(start.column_sums()),
        inverses_(k_),
        parts_(k_),
        old_(to_dense(start)) {
    start = ColourDegrees();
    new_.assign(old_.size(), 0.0);
  }

  Colour k() const { return k_; }
  const double* row(Vertex vertex) const { return &old_[Offset{vertex} * k_]; }
  double* new_row(Vertex vertex) { return &new_[Offset{vertex} * k_]; }

  void prefetch_rows(Vertex vertex) {
    prefetch(row(vertex));
    prefetch(new_row(vertex));
  }

  // Takes 1 / kappa_z for this iteration, and starts the next kappa_z at `settled`.
  void begin_iteration(const std::vector<double>& settled) {
    for (Colour z = 0; z < k_; ++z) inverses_[z] = totals_[z] > 0.0 ? 1 / totals_[z] : 0.0;
    totals_ = settled;
  }

  // The E step for one edge, over the colours colour(0), ..., colour(count - 1). A loop passes
  // half of A_ii, as both its ends add to the same row.
  template <typename ColourAt>
  void share_edge(Vertex from, Vertex to, double weight, Colour count, ColourAt&& colour) {
    const double* first = row(from);
    const double* second = row(to);
    double rate = 0.0;
    for (Colour at = 0; at < count; ++at) {
      const Colour z = colour(at);
      rate += parts_[at] = first[z] * second[z] * inverses_[z];
    }
    if (rate == 0.0) return;
    const double scale = weight / rate;
    double* first_new = new_row(from);
    double* second_new = new_row(to);
    for (Colour at = 0; at < count; ++at) {
      const double share = parts_[at] * scale;
      first_new[colour(at)] += share;
      second_new[colour(at)] += share;
    }
  }

  // Makes one new k_iz the old one, or zero if it is below `floor`. Returns how far it moved.
  double advance(Vertex vertex, Colour z, double floor) {
    const Offset at = Offset{vertex} * k_ + z;
    const double value = new_[at] < floor ? 0.0 : new_[at];
    new_[at] = 0.0;
    totals_[z] += value;
    return std::abs(value - std::exchange(old_[at], value));
  }

  ColourDegrees finish() {
    new_ = Buffer<double>();
    return {from_dense(old_, k_)};
  }

 private:
  Colour k_;
  std::vector<double> totals_;
  std::vector<double> inverses_;
  std::vector<double> parts_;
  Buffer<double> old_;
  Buffer<double> new_;
};

constexpr auto kEveryColour = [](Colour z) { return z; };

// `announce` is told of each end a little before its edge is visited.
template <typename Visit, typename Announce>
void for_each_edge(const Graph& graph, const Team& team, Visit&& visit, Announce&& announce) {
  const bool outgrows_cache = graph.size() > cached_vertices() / 4;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    if (outgrows_cache && graph.size() - vertex > tuning::kAhead / 2) {
      const Vertex coming = vertex + tuning::kAhead / 2;
      for (Offset arc = graph.begin(coming);
           arc < graph.end(coming) && graph.neighbours[arc] < coming; ++arc) {
        announce(graph.neighbours[arc]);
      }
    }
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      if (graph.neighbours[arc] > vertex) break;
      visit(vertex, graph.neighbours[arc], graph.weight(arc));
    }
    if (graph.loop(vertex) > 0.0) visit(vertex, vertex, graph.loop(vertex) / 2);
  }
}

}  // namespace linkmix

#endif
