#ifndef LINKMIX_RUNTIME_TEAM_H
#define LINKMIX_RUNTIME_TEAM_H

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <numeric>
#include <optional>
#include <thread>
#include <vector>

#include "runtime/monitor.h"
#include "runtime/types.h"

namespace linkmix {

// The calling thread plus helpers, which start at the first parallel loop and are joined when the
// team ends. A task's result may depend on its index but never on the worker, which only selects
// scratch space. The first exception of a task is rethrown to the caller. Loops do not nest.
class Team {
 public:
  using Task = std::function<void(Offset index, int worker)>;

  Team(int threads, Monitor& monitor) : size_(std::max(threads, 1)), monitor_(monitor) {}
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  int size() const { return size_; }
  Monitor& monitor() const { return monitor_; }

  // Throws Cancelled after Ctrl-C. Cheap: long serial loops call it as they go.
  void check() const { monitor_.throw_if_stopped(); }

  void for_each(Offset count, const Task& task);

  // Runs task(index, team) for independent jobs that can use a team of their own.
  void for_each_job(Offset count, const std::function<void(Offset, Team&)>& task);

  // Runs task(begin, end, worker) over consecutive ranges of `grain` items.
  template <typename Index, typename RangeTask>
  void for_ranges(Index count, Offset grain, RangeTask&& task) {
    for_each((count + grain - 1) / grain, [&](Offset range, int worker) {
      const Offset end = std::min<Offset>(count, (range + 1) * grain);
      task(static_cast<Index>(range * grain), static_cast<Index>(end), worker);
    });
  }

  // Sums part(begin, end, worker) over such ranges, in an order that does not depend on the
  // threads.
  template <typename Index, typename Part>
  double sum_ranges(Index count, Offset grain, Part&& part) {
    std::vector<double> parts((count + grain - 1) / grain);
    for_ranges(count, grain, [&](Index begin, Index end, int worker) {
      parts[begin / grain] = part(begin, end, worker);
    });
    return std::accumulate(parts.begin(), parts.end(), 0.0);
  }

  template <typename Index, typename Term>
  double sum(Index count, Offset grain, Term&& term) {
    return sum_ranges(count, grain, [&](Index begin, Index end, int /*worker*/) {
      double part = 0.0;
      for (Index index = begin; index < end; ++index) part += term(index);
      return part;
    });
  }

 private:
  void serve(int worker);
  void drain(int worker);

  int size_;
  Monitor& monitor_;
  std::vector<std::thread> helpers_;
  std::mutex mutex_;
  std::condition_variable changed_;
  const Task* task_ = nullptr;
  Offset count_ = 0;
  std::atomic<Offset> next_{0};
  std::atomic<Offset> loop_{0};
  std::atomic<int> busy_{0};
  bool closing_ = false;
  std::exception_ptr failure_;
};

// Vertices per task in loops whose cost per vertex is a pass over its edges.
constexpr Offset kVertexGrain = 2048;

// Scratch space for each worker of a team, made at first use by the thread that uses it.
template <typename T>
class PerWorker {
 public:
  explicit PerWorker(const Team& team) : slots_(team.size()) {}

  template <typename... Arguments>
  T& get(int worker, Arguments&&... arguments) {
    std::optional<T>& value = slots_[worker].value;
    if (!value) value.emplace(std::forward<Arguments>(arguments)...);
    return *value;
  }

 private:
  // Aligned so that two workers never share a cache line.
  struct alignas(128) Slot {
    std::optional<T> value;
  };
  std::vector<Slot> slots_;
};

// The C++ runtime allocates a thread's exception state at first use and aborts if it cannot. New
// threads call this first, so that running out of memory later is an ordinary exception.
void prepare_thread_for_exceptions();

}  // namespace linkmix

#endif
