#include "numerics/parallel/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <set>

#include "platform/threads.hpp"

namespace iruka::internal {
namespace {

// Numbered jobs, with their progress and their failures. The lowest failure is thrown, as in a plain loop.
class Jobs {
 public:
  Jobs(Index count, const RunOptions& options, std::string_view task)
      : count_(count), first_failure_(count), options_(options), task_(task) {}

  // Runs `work` on each of at most `most` threads, and tells each its number and how many they are.
  void share(Index most, const std::function<void(Index worker, Index workers)>& work) {
    if (options_.threads == 1 || most <= 1) {
      work(0, 1);
    } else {
      const Index cores = available_threads();
      const Index workers =
          std::min<Index>(most, options_.threads == 0 ? cores : std::min<Index>(options_.threads, cores));
      run_on_threads(workers, [&](Index worker) { work(worker, workers); });
    }
    if (failure_) std::rethrow_exception(failure_);
  }

  [[nodiscard]] bool wanted(Index job) const { return job < first_failure_; }

  template <class Body>
  void run(Index job, const Body& body) {
    try {
      body();
      if (!options_.progress || task_.empty()) return;
      const std::lock_guard guard(lock_);
      options_.progress(task_, static_cast<double>(++done_) / static_cast<double>(count_));
    } catch (...) {
      const std::lock_guard guard(lock_);
      if (!wanted(job)) return;
      first_failure_ = job;
      failure_ = std::current_exception();
    }
  }

 private:
  Index count_, done_ = 0;
  std::atomic<Index> first_failure_;
  std::exception_ptr failure_;
  std::mutex lock_;
  const RunOptions& options_;
  std::string_view task_;
};

}  // namespace

void parallel_for(Index count, const RunOptions& options, std::string_view task,
                  const std::function<void(Index)>& body) {
  Jobs jobs(count, options, task);
  std::atomic<Index> next = 0;
  jobs.share(count, [&](Index, Index) {
    for (Index i = next++; jobs.wanted(i); i = next++) jobs.run(i, [&] { body(i); });
  });
}

void parallel_runs(Index count, Index run_length, const RunOptions& options, std::string_view task,
                   const std::function<void(Index, Index)>& body) {
  parallel_for((count + run_length - 1) / run_length, options, task,
               [&](Index run) { body(run * run_length, std::min(count, (run + 1) * run_length)); });
}

// A job's number is turn * count + chain, and a chain's next job is ready when its last is done. A thread
// keeps to its own chains while it has any, because chains begun on one thread share cache lines.
void parallel_chains(Index count, Index length, const RunOptions& options, std::string_view task,
                     const std::function<void(Index, Index, Index)>& body) {
  const Index turn_length = std::clamp<Index>(length / 32, 16, 1024);
  Jobs jobs(count * ((length + turn_length - 1) / turn_length), options, task);
  std::mutex lock;
  std::set<Index> ready;
  for (Index chain = 0; chain < count; ++chain) ready.insert(chain);
  jobs.share(count, [&](Index worker, Index workers) {
    const auto own = [&](Index job) { return job % count % workers == worker && jobs.wanted(job); };
    std::unique_lock guard(lock);
    while (!ready.empty() && jobs.wanted(*ready.begin())) {
      const auto found = std::find_if(ready.begin(), ready.end(), own);
      const Index job = ready.extract(found == ready.end() ? ready.begin() : found).value();
      guard.unlock();
      const Index from = job / count * turn_length;
      jobs.run(job, [&] { body(job % count, from, std::min(length, from + turn_length)); });
      guard.lock();
      ready.insert(job + count);
    }
  });
}

}  // namespace iruka::internal
