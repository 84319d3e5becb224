#include "inference/parallel.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>
#include <mutex>

namespace iruka {

void parallel_for(Index count, const RunOptions& options, std::string_view task,
                  const std::function<void(Index)>& body) {
  std::mutex lock;
  Index done = 0;
  std::atomic<Index> next = 0;
  std::atomic<Index> first_failure = count;
  std::exception_ptr failure;
  // Indices are handed out in order and the lowest failure is thrown, as in a plain loop.
  const auto work = [&] {
    for (Index i = next++; i < first_failure; i = next++) {
      try {
        body(i);
        if (!options.progress || task.empty()) continue;
        const std::lock_guard guard(lock);
        options.progress(task, static_cast<double>(++done) / static_cast<double>(count));
      } catch (...) {
        const std::lock_guard guard(lock);
        if (i < first_failure) {
          first_failure = i;
          failure = std::current_exception();
        }
      }
    }
  };

  if (options.threads == 1 || count <= 1) {
    work();
  } else {
    const int cores = tbb::this_task_arena::max_concurrency();
    const int workers = static_cast<int>(
        std::min<Index>(count, options.threads == 0 ? cores : std::min(options.threads, cores)));
    tbb::parallel_for(0, workers, [&](int) { work(); });
  }
  if (failure) std::rethrow_exception(failure);
}

void parallel_runs(Index count, Index run_length, const RunOptions& options, std::string_view task,
                   const std::function<void(Index, Index)>& body) {
  parallel_for((count + run_length - 1) / run_length, options, task,
               [&](Index run) { body(run * run_length, std::min(count, (run + 1) * run_length)); });
}

}  // namespace iruka
