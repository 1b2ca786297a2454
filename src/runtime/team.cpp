#include "runtime/team.h"

namespace linkmix {
namespace {

// Parallel loops follow each other within microseconds, sooner than a sleeping thread wakes.
template <typename Condition>
void spin_briefly_until(Condition&& condition) {
  constexpr int kSpins = 1000;
  for (int spin = 0; spin < kSpins && !condition(); ++spin) std::this_thread::yield();
}

}  // namespace

void prepare_thread_for_exceptions() {
  [[maybe_unused]] const volatile int in_flight = std::uncaught_exceptions();
}

Team::~Team() {
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    closing_ = true;
    ++loop_;
  }
  changed_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void Team::for_each(Offset count, const Task& task) {
  if (size_ == 1 || count <= 1) {
    for (Offset index = 0; index < count; ++index) {
      check();
      task(index, 0);
    }
    return;
  }
  while (static_cast<Offset>(helpers_.size()) + 1 < std::min<Offset>(size_, count)) {
    helpers_.emplace_back(&Team::serve, this, static_cast<int>(helpers_.size()) + 1);
  }
  std::unique_lock<std::mutex> lock(mutex_);
  task_ = &task;
  count_ = count;
  next_ = 0;
  ++loop_;
  lock.unlock();
  changed_.notify_all();
  drain(0);
  spin_briefly_until([this] { return busy_ == 0; });
  lock.lock();
  changed_.wait(lock, [this] { return busy_ == 0; });
  task_ = nullptr;
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Team::for_each_job(Offset count, const std::function<void(Offset, Team&)>& task) {
  if (count == 1) {
    task(0, *this);
    return;
  }
  for_each(count, [&](Offset index, int /*worker*/) {
    Team share(static_cast<int>(size_ / count), monitor_);
    task(index, share);
  });
}

void Team::serve(int worker) {
  prepare_thread_for_exceptions();
  Offset served = 0;
  while (true) {
    spin_briefly_until([&] { return loop_ != served; });
    std::unique_lock<std::mutex> lock(mutex_);
    changed_.wait(lock, [&] { return loop_ != served; });
    if (closing_) return;
    served = loop_;
    if (task_ == nullptr) continue;
    ++busy_;
    lock.unlock();
    drain(worker);
    lock.lock();
    --busy_;
    lock.unlock();
    changed_.notify_all();
  }
}

void Team::drain(int worker) {
  try {
    for (Offset index = next_++; index < count_; index = next_++) {
      check();
      (*task_)(index, worker);
    }
  } catch (...) {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
    next_ = count_;
  }
}

}  // namespace linkmix
