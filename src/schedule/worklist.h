#ifndef LINKMIX_SCHEDULE_WORKLIST_H
#define LINKMIX_SCHEDULE_WORKLIST_H

#include <algorithm>
#include <vector>

#include "runtime/tuning.h"
#include "schedule/visit.h"

namespace linkmix {

// A move, as a neighbour feels it.
struct Message {
  enum Kind : std::uint8_t {
    kAlongUnsettled,  // any move, felt through an unsettled edge
    kLarge,           // one that could tempt the neighbour to a new colour
    kUnsettling       // a new colour, which could unsettle the edge
  };
  Vertex vertex;
  float size;
  Kind kind;
};

// Which vertices are due for a visit. Each has a priority, a guess at its residual from its last
// visit and the messages since. This only saves work: a full sweep always confirms convergence.
class Worklist {
 public:
  // Vertices are kept in runs of this many, and two threads must not share a run.
  static constexpr Vertex kRun = 32;

  explicit Worklist(Vertex vertices)
      : priorities_((vertices / kRun + std::size_t{1}) * kRun, 0.0F),
        ceilings_(vertices / kRun + 1, 0.0F),
        notes_(vertices) {}

  bool is_due(Vertex vertex, float threshold) const { return priorities_[vertex] > threshold; }
  Visit visit(Vertex vertex) const {
    return notes_[vertex].drift_budget < 0.0F ? Visit::kThorough : Visit::kLight;
  }

  // The first vertex from `vertex` on that is due, or `end`.
  Vertex next_due(Vertex vertex, Vertex end, float threshold) {
    for (Vertex run = vertex / kRun; Offset{run} * kRun < end; ++run) {
      if (ceilings_[run] <= threshold) continue;
      const float* priorities = &priorities_[Offset{run} * kRun];
      for (Vertex at = std::max(vertex - run * kRun, 0); at < kRun; ++at) {
        if (priorities[at] > threshold) return run * kRun + at;
      }
      float ceiling = 0.0F;
      for (Vertex at = 0; at < kRun; ++at) ceiling = std::max(ceiling, priorities[at]);
      ceilings_[run] = ceiling;
    }
    return end;
  }

  void ask_all() {
    std::fill_n(priorities_.begin(), notes_.size(), kUrgent);
    std::fill(ceilings_.begin(), ceilings_.end(), kUrgent);
    for (Note& note : notes_) note.drift_budget = -1.0F;
  }

  // Asks for the vertices that a drift in the colour totals could move.
  void ask_watched() {
    for (std::size_t at = 0; at < notes_.size(); ++at) {
      Note& note = notes_[at];
      if (note.wavering) note.drift_budget = -1.0F;
      if (note.wavering || note.undecided) set_priority(static_cast<Vertex>(at), kUrgent);
    }
  }

  void record(Vertex vertex, const Change& change, Offset arcs) {
    const auto size = static_cast<double>(arcs + 1);
    Note& note = notes_[vertex];
    note.per_edge = static_cast<float>(1 / size);
    note.undecided = change.undecided > 1e-9;
    if (visit(vertex) == Visit::kThorough) {
      note.drift_budget = static_cast<float>(tuning::kSlackRisked * change.slack * size);
      note.wavering = change.slack < tuning::kSlight;
    }
    set_priority(vertex,
                 static_cast<float>(change.moved > 0.0 ? change.residual / 2 : change.residual));
    // Only a thorough visit can act on what a thorough visit found.
    if (change.admitted || change.slack == 0.0) note.drift_budget = -1.0F;
  }

  // Adds a move to those that the vertex has not told all its neighbours of. Returns their sum if
  // it is now worth telling, and otherwise 0.
  double save_up(Vertex vertex, const Change& change) {
    float& untold = notes_[vertex].untold;
    untold += static_cast<float>(change.relative);
    return change.admitted || untold > tuning::kWorthTelling ? std::exchange(untold, 0.0F) : 0.0;
  }

  void prefetch_vertex(Vertex vertex) const {
    prefetch(&priorities_[vertex]);
    prefetch(&notes_[vertex]);
  }

  void add(const Message& message) {
    Note& note = notes_[message.vertex];
    float felt = note.undecided ? float(tuning::kFeltIfUnsettled) : 0.0F;
    if (message.kind != Message::kAlongUnsettled) {
      note.drift_budget =
          message.kind == Message::kUnsettling ? -1.0F : note.drift_budget - message.size;
      felt = note.drift_budget < 0.0F ? float(tuning::kSlackRisked) : 0.0F;
    }
    set_priority(message.vertex, priorities_[message.vertex] + message.size * felt * note.per_edge);
  }

 private:
  static constexpr float kUrgent = 1e20F;

  struct Note {
    float per_edge = 0.0F;      // 1 over its edges
    float drift_budget = 0.0F;  // the large moves it can bear before a thorough visit
    float untold = 0.0F;        // its own moves since it last notified all its neighbours
    bool undecided = false;
    bool wavering = false;  // whether an absent colour was close to admission
  };

  void set_priority(Vertex vertex, float priority) {
    priorities_[vertex] = priority;
    float& ceiling = ceilings_[static_cast<std::uint32_t>(vertex) / kRun];
    ceiling = std::max(ceiling, priority);
  }

  Buffer<float> priorities_;
  Buffer<float> ceilings_;  // at least the highest priority of each run, so that most are skipped
  Buffer<Note> notes_;
};

}  // namespace linkmix

#endif
