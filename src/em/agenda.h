#ifndef LINKMIX_EM_AGENDA_H
#define LINKMIX_EM_AGENDA_H

#include <algorithm>
#include <cstring>
#include <vector>

#include "em/vertex_step.h"

namespace linkmix {

// A move, as a neighbour feels it.
struct Nudge {
  Vertex vertex;
  float size;
  Visit visit;
};

// Which vertices are due for a visit. Each has a pressure, a guess at its residual from its last
// visit and the nudges since. This only saves work: a full sweep always confirms convergence.
class Agenda {
 public:
  explicit Agenda(Vertex vertices) : pressures_(vertices, 0.0F), notes_(vertices) {}

  bool is_due(Vertex vertex, float threshold) const { return pressures_[vertex] > threshold; }
  Visit visit(Vertex vertex) const {
    return notes_[vertex].patience < 0.0F ? Visit::kThorough : Visit::kLight;
  }

  // The first vertex from `vertex` on that is due, or `end`.
  Vertex next_due(Vertex vertex, Vertex end, float threshold) const {
    constexpr Vertex kStride = 16;
    while (vertex < end && !is_due(vertex, threshold)) {
      for (++vertex; vertex % kStride == 0 && end - vertex >= kStride; vertex += kStride) {
        const float* pressures = &pressures_[vertex];
        int due = 0;
        for (Vertex at = 0; at < kStride; ++at) due += static_cast<int>(pressures[at] > threshold);
        if (due > 0) break;
      }
    }
    return vertex;
  }

  void ask_all() {
    std::fill(pressures_.begin(), pressures_.end(), kUrgent);
    for (Note& note : notes_) note.patience = -1.0F;
  }

  // Asks for the vertices that a drift in the colour totals could move.
  void ask_watched() {
    for (std::size_t at = 0; at < notes_.size(); ++at) {
      Note& note = notes_[at];
      if (note.wavering) note.patience = -1.0F;
      if (note.wavering || note.sensitivity > 0.0F) pressures_[at] = kUrgent;
    }
  }

  void record(Vertex vertex, const Change& change, Offset arcs) {
    const auto size = static_cast<double>(arcs + 1);
    Note& note = notes_[vertex];
    note.sensitivity = change.undecided > 1e-9 ? static_cast<float>(1 / (12 * size)) : 0.0F;
    if (visit(vertex) == Visit::kThorough) {
      note.patience = static_cast<float>(0.3 * change.slack * size);
      note.wavering = change.slack < 0.01;
    }
    pressures_[vertex] =
        static_cast<float>(change.moved > 0.0 ? change.residual * 0.5 : change.residual);
    // Only a thorough visit can act on what a thorough visit found.
    if (change.admitted || change.slack == 0.0) note.patience = -1.0F;
  }

  // Adds a move to those that the vertex has not told all its neighbours of. Returns their sum if
  // it is now worth telling, and otherwise 0.
  double save_up(Vertex vertex, const Change& change) {
    float& untold = notes_[vertex].untold;
    untold += static_cast<float>(change.relative);
    return change.admitted || untold > 0.03 ? std::exchange(untold, 0.0F) : 0.0;
  }

  void add(const Nudge& nudge) {
    Note& note = notes_[nudge.vertex];
    if (nudge.visit == Visit::kLight) {
      pressures_[nudge.vertex] += nudge.size * note.sensitivity;
      return;
    }
    note.patience -= nudge.size;
    if (note.patience < 0.0F) pressures_[nudge.vertex] = kUrgent;
  }

  static constexpr float kUrgent = 1e20F;

 private:
  struct Note {
    float sensitivity = 0.0F;  // pressure per nudge through a tied edge
    float patience = 0.0F;     // the large moves it can bear before a thorough visit
    float untold = 0.0F;
    bool wavering = false;  // whether an absent colour was close to admission
  };
  Buffer<float> pressures_;
  Buffer<Note> notes_;
};

}  // namespace linkmix

#endif
