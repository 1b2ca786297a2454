#ifndef LINKMIX_EM_AGENDA_H
#define LINKMIX_EM_AGENDA_H

#include <algorithm>
#include <vector>

#include "em/visit.h"

namespace linkmix {

// A move, as a neighbour feels it.
struct Nudge {
  enum Kind : std::uint8_t {
    kAlongTie,  // any move, felt through a tied edge
    kLarge,     // one that could tempt the neighbour to a new colour
    kNewTie     // a new colour, which could tie the edge
  };
  Vertex vertex;
  float size;
  Kind kind;
};

// Which vertices are due for a visit. Each has a pressure, a guess at its residual from its last
// visit and the nudges since. This only saves work: a full sweep always confirms convergence.
class Agenda {
 public:
  // Vertices are kept in runs of this many, and two threads must not share a run.
  static constexpr Vertex kRun = 32;

  explicit Agenda(Vertex vertices)
      : pressures_((vertices / kRun + std::size_t{1}) * kRun, 0.0F),
        ceilings_(vertices / kRun + 1, 0.0F),
        notes_(vertices) {}

  bool is_due(Vertex vertex, float threshold) const { return pressures_[vertex] > threshold; }
  Visit visit(Vertex vertex) const {
    return notes_[vertex].patience < 0.0F ? Visit::kThorough : Visit::kLight;
  }

  // The first vertex from `vertex` on that is due, or `end`.
  Vertex next_due(Vertex vertex, Vertex end, float threshold) {
    for (Vertex run = vertex / kRun; Offset{run} * kRun < end; ++run) {
      if (ceilings_[run] <= threshold) continue;
      const float* pressures = &pressures_[Offset{run} * kRun];
      for (Vertex at = std::max(vertex - run * kRun, 0); at < kRun; ++at) {
        if (pressures[at] > threshold) return run * kRun + at;
      }
      float ceiling = 0.0F;
      for (Vertex at = 0; at < kRun; ++at) ceiling = std::max(ceiling, pressures[at]);
      ceilings_[run] = ceiling;
    }
    return end;
  }

  void ask_all() {
    std::fill_n(pressures_.begin(), notes_.size(), kUrgent);
    std::fill(ceilings_.begin(), ceilings_.end(), kUrgent);
    for (Note& note : notes_) note.patience = -1.0F;
  }

  // Asks for the vertices that a drift in the colour totals could move.
  void ask_watched() {
    for (std::size_t at = 0; at < notes_.size(); ++at) {
      Note& note = notes_[at];
      if (note.wavering) note.patience = -1.0F;
      if (note.wavering || note.undecided) set_pressure(static_cast<Vertex>(at), kUrgent);
    }
  }

  void record(Vertex vertex, const Change& change, Offset arcs) {
    const auto size = static_cast<double>(arcs + 1);
    Note& note = notes_[vertex];
    note.per_edge = static_cast<float>(1 / size);
    note.undecided = change.undecided > 1e-9;
    if (visit(vertex) == Visit::kThorough) {
      note.patience = static_cast<float>(kSlackRisked * change.slack * size);
      note.wavering = change.slack < kWaveringSlack;
    }
    set_pressure(vertex,
                 static_cast<float>(change.moved > 0.0 ? change.residual / 2 : change.residual));
    // Only a thorough visit can act on what a thorough visit found.
    if (change.admitted || change.slack == 0.0) note.patience = -1.0F;
  }

  // Adds a move to those that the vertex has not told all its neighbours of. Returns their sum if
  // it is now worth telling, and otherwise 0.
  double save_up(Vertex vertex, const Change& change) {
    float& untold = notes_[vertex].untold;
    untold += static_cast<float>(change.relative);
    return change.admitted || untold > kWorthTelling ? std::exchange(untold, 0.0F) : 0.0;
  }

  void prefetch_vertex(Vertex vertex) const {
    prefetch(&pressures_[vertex]);
    prefetch(&notes_[vertex]);
  }

  void add(const Nudge& nudge) {
    Note& note = notes_[nudge.vertex];
    float felt = note.undecided ? kFeltAlongTie : 0.0F;
    if (nudge.kind != Nudge::kAlongTie) {
      note.patience = nudge.kind == Nudge::kNewTie ? -1.0F : note.patience - nudge.size;
      felt = note.patience < 0.0F ? kFeltOtherwise : 0.0F;
    }
    set_pressure(nudge.vertex, pressures_[nudge.vertex] + nudge.size * felt * note.per_edge);
  }

 private:
  // Guesses, measured on a range of graphs: the share of a nudge that shows in a residual, along a
  // tie and otherwise, and the share of its slack that a vertex risks between thorough visits.
  static constexpr float kFeltAlongTie = 0.08F;
  static constexpr float kFeltOtherwise = 0.3F;
  static constexpr double kSlackRisked = 0.3;
  static constexpr double kWaveringSlack = 0.01;
  static constexpr float kWorthTelling = 0.03F;
  static constexpr float kUrgent = 1e20F;

  struct Note {
    float per_edge = 0.0F;  // 1 over its edges
    float patience = 0.0F;  // the large moves it can bear before a thorough visit
    float untold = 0.0F;    // its own moves since it last nudged all its neighbours
    bool undecided = false;
    bool wavering = false;  // whether an absent colour was close to admission
  };

  void set_pressure(Vertex vertex, float pressure) {
    pressures_[vertex] = pressure;
    float& ceiling = ceilings_[static_cast<std::uint32_t>(vertex) / kRun];
    ceiling = std::max(ceiling, pressure);
  }

  Buffer<float> pressures_;
  Buffer<float> ceilings_;  // at least the highest pressure of each run, so that most are skipped
  Buffer<Note> notes_;
};

}  // namespace linkmix

#endif
