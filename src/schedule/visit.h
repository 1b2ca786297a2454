// What passes between the Sweeper and an updater when a vertex is visited.
#ifndef LINKMIX_SCHEDULE_VISIT_H
#define LINKMIX_SCHEDULE_VISIT_H

#include <vector>

#include "runtime/thresholds.h"

namespace linkmix {

constexpr double kCoarsestThreshold = 0.01;

struct StepSettings {
  double background = 0.0;  // b / 2m
  double threshold = 0.0;   // a vertex with a smaller residual is left as it is
  double longest_step = 2.0;
};

// An edge is unsettled if its ends share several colours. Only through unsettled edges does a
// vertex feel its neighbours' values, so a light visit reads those alone. A thorough visit reads
// every edge, finds which are unsettled, and may admit colours.
enum class Visit : std::uint8_t { kLight, kThorough };

// What a visit found and did. Distances are shares of the vertex's degree.
struct Change {
  double residual = 0.0;     // how far the paper's update would move it
  double moved = 0.0;        // how far it was moved
  double relative = 0.0;     // the same, but beside the size of the colour that moved
  double undecided = 0.0;    // the share of its edges whose colour is in doubt
  double slack = 1.0;        // how far the nearest absent colour is from being admitted
  double unexplained = 0.0;  // the edge ends that the background takes
  double gain = 0.0;         // the log-likelihood that the step gains, to second order
  Offset arcs = 0;           // read
  bool admitted = false;
};

// kappa_z as one thread sees it: the shared totals plus its own changes since they were shared.
class ColourTotals {
 public:
  explicit ColourTotals(const std::vector<double>& shared)
      : shared_(shared.data()), changes_(shared.size(), 0.0) {}

  double operator[](Colour colour) const { return shared_[colour] + changes_[colour]; }

  void add(Colour colour, double change) {
    if (changes_[colour] == 0.0) changed_.push_back(colour);
    changes_[colour] += change;
  }

  // Moves the changes to `list`.
  void hand_over(std::vector<std::pair<Colour, double>>& list) {
    for (const Colour colour : changed_) {
      if (changes_[colour] != 0.0) list.emplace_back(colour, std::exchange(changes_[colour], 0.0));
    }
    changed_.clear();
  }

 private:
  const double* shared_;
  std::vector<double> changes_;
  std::vector<Colour> changed_;
};

// The rows as one block of vertices sees them: its own as they change, and the others as they were
// when the superstep began.
template <typename Row>
struct BlockView {
  Row* live;
  const Row* published;
  Vertex begin;
  Vertex end;

  bool owns(Vertex vertex) const {
    return static_cast<std::uint32_t>(vertex - begin) < static_cast<std::uint32_t>(end - begin);
  }
  const Row& operator[](Vertex vertex) const { return (owns(vertex) ? live : published)[vertex]; }
};

}  // namespace linkmix

#endif
