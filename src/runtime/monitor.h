#ifndef LINKMIX_RUNTIME_MONITOR_H
#define LINKMIX_RUNTIME_MONITOR_H

#include <atomic>
#include <exception>

namespace linkmix {

struct Cancelled : std::exception {
  const char* what() const noexcept override { return "the computation was cancelled"; }
};

// All that the R thread and the workers share: a request to stop, and the share of work done.
class Monitor {
 public:
  void request_stop() { stop_.store(true, std::memory_order_relaxed); }

  void throw_if_stopped() const {
    if (stop_.load(std::memory_order_relaxed)) throw Cancelled();
  }

  void add_progress(double share) {
    double before = progress();
    while (!progress_.compare_exchange_weak(before, before + share, std::memory_order_relaxed)) {
    }
  }

  double progress() const { return progress_.load(std::memory_order_relaxed); }

 private:
  std::atomic<bool> stop_{false};
  std::atomic<double> progress_{0.0};
};

// One task's part of the progress bar. It only moves forward, and fills when the task ends.
class Progress {
 public:
  Progress(Monitor& monitor, double share) : monitor_(monitor), share_(share) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { reach(1.0); }

  void reach(double fraction) {
    if (!(fraction > done_) || fraction > 1.0) return;
    monitor_.add_progress((fraction - done_) * share_);
    done_ = fraction;
  }

 private:
  Monitor& monitor_;
  double share_;
  double done_ = 0.0;
};

}  // namespace linkmix

#endif
