// Work on several threads at once.
#pragma once

#include <functional>

#include "base/limits.hpp"

namespace iruka::internal {

// How many the process may use; 1 on a system without threads.
Index available_threads();
// Calls work(0) to work(count - 1), on as many threads as are free, and waits for them all.
void run_on_threads(Index count, const std::function<void(Index worker)>& work);

}  // namespace iruka::internal
