#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "platform/threads.hpp"

namespace iruka::internal {

Index available_threads() { return tbb::this_task_arena::max_concurrency(); }

void run_on_threads(Index count, const std::function<void(Index)>& work) {
  tbb::parallel_for(Index{0}, count, work);
}

}  // namespace iruka::internal
