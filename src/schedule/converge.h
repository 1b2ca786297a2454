// The schedule of the fast method: full sweeps, and between them revisits near change.
//
// A vertex's row is updated in place, by a Newton step that can also drop or admit a colour. A run
// ends when a full sweep would move nothing by more than the tolerance, or else when an iteration
// gains little. That second rule waits for a fixed amount of work, within which a small graph meets
// the tolerance.
//
//   residual      how far the paper's update would move a row, as a share of its degree
//   priority      a guess at the residual, from the last visit and the neighbours' moves since
//   settled edge  one whose ends share a single colour. A light visit reads only the others, and a
//                 thorough one reads all and may admit colours.
//   slack         how far the nearest absent colour is from being admitted
//   drift budget  how far the neighbours may move before a thorough visit; a share of the slack
//   step size     a vertex's own multiple of the Newton step, which grows while it moves one way
//   damping       a cap on all step sizes, lowered while the residual stalls
//   block         consecutive vertices that one thread sweeps; a superstep is the blocks that run
//                 between two exchanges of rows
#ifndef LINKMIX_SCHEDULE_CONVERGE_H
#define LINKMIX_SCHEDULE_CONVERGE_H

#include <limits>

#include "model/run.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"
#include "schedule/sweeper.h"

namespace linkmix {

// Sweeps near change until it dies out, or has cost as much as a few full sweeps. The threshold
// follows the largest residual, as polishing is wasted while large moves still shake the graph.
// It also ends when a stretch of work gains less than `least_per_arc` for each arc read.
template <typename Updater>
SweepReport revisit(Sweeper<Updater>& sweeper, const Graph& graph, double finest, double passes,
                    double least_per_arc, StepSettings& settings) {
  // The constant lets a small graph finish in one go.
  double budget = passes * static_cast<double>(graph.arcs() + kArcsPerVisit * graph.size() +
                                               size_threshold(30000));
  SweepReport total;
  SweepReport stretch;
  const auto sweep = [&] {
    const SweepReport report = sweeper.sweep(settings);
    total.add(report);
    stretch.add(report);
    const Offset for_the_search = graph.size() / 1024 + 1;
    budget -= static_cast<double>(report.arcs + for_the_search);
    const double followed = std::min(report.residual * tuning::kShareOfLargest, kCoarsestThreshold);
    settings.threshold = std::max({finest, settings.threshold * tuning::kSteepestFall, followed});
    return report;
  };
  while (budget > 0) {
    if (least_per_arc > 0.0 && stretch.arcs > graph.arcs() / 4) {
      total.has_died_out = stretch.gain < least_per_arc * static_cast<double>(stretch.arcs);
      if (total.has_died_out) break;
      stretch = {};
    }
    const bool at_finest = settings.threshold <= finest;
    if (sweep().moved > 0 || !at_finest) continue;
    // All is quiet, but the colour totals have drifted, and that sends no message.
    sweeper.worklist().ask_watched();
    if (sweep().residual <= 1.6 * finest) break;
  }
  return total;
}

// Colours that explain the same edges can chase each other in a long cycle that no vertex's step
// size notices. While the residual makes no progress, this shortens all steps towards the paper's.
class Damping {
 public:
  void apply(double residual, StepSettings& settings) {
    if (residual < least_ / 2) {
      least_ = residual;
      waited_ = 0;
      settings.longest_step = std::min(2 * settings.longest_step, StepSettings().longest_step);
    } else if (++waited_ % tuning::kMostPasses == 0) {
      settings.longest_step = std::max(settings.longest_step / 2, 0.01);
    }
  }

 private:
  double least_ = std::numeric_limits<double>::infinity();
  int waited_ = 0;
};

// The schedule may change the objective after each full sweep, and has a residual of its own.
template <typename Updater, typename Schedule>
Run converge(Sweeper<Updater>& sweeper, const Graph& graph, double background,
             const Stopping& stopping, Progress& progress, Schedule& schedule) {
  // Fewer passes than this would not meet the tolerance anyway.
  const Offset affordable = size_threshold(stopping.least_arcs);
  const Offset least_arcs = tuning::kMostPasses * graph.arcs() < affordable ? affordable : 0;
  Offset arcs_read = 0;
  Run run;
  Damping damping;
  // Below the tolerance, so that a last small drift does not undo convergence.
  const double finest = stopping.tolerance * 0.5;
  StepSettings settings{background / graph.volume, std::max(kCoarsestThreshold, finest)};
  while (true) {
    if (run.iterations > 0) sweeper.recount();
    sweeper.worklist().ask_all();
    const SweepReport report = sweeper.sweep(settings);
    const double drift = schedule.residual(report, settings);
    const double residual = std::max(report.residual, drift);
    if (!run.goes_on_after(residual, stopping, progress)) break;
    damping.apply(residual, settings);
    schedule.follow(sweeper, report, settings);
    arcs_read += report.arcs;
    const bool may_stop = arcs_read > least_arcs && drift < kCoarsestThreshold;
    const double least_gain = may_stop ? stopping.least_gain * graph.volume / 2 : 0.0;
    // Revisits go on while two passes' worth of them would gain what an iteration must.
    const double least_per_arc = least_gain / (2 * static_cast<double>(graph.arcs() + 1));
    const SweepReport revisits =
        revisit(sweeper, graph, finest, Schedule::kRevisitPasses, least_per_arc, settings);
    arcs_read += revisits.arcs;
    if (least_gain > 0.0 && (report.gain + revisits.gain < least_gain ||
                             (stopping.starts_near && revisits.has_died_out))) {
      run.converged = run.stopped_by_gain = true;
      break;
    }
  }
  run.colour_degrees = sweeper.rows();
  run.background = settings.background * graph.volume;
  return run;
}

}  // namespace linkmix

#endif
