// Each loop starts its own threads. A pool would cost a short run more than it saved a long one.
#include "platform/threads.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace iruka::internal {
namespace {

// Loops within loops share the cores, so this counts the extra threads of the whole process.
constinit std::atomic<Index> extra_threads = 0;

struct ReleaseCore {
  void operator()(std::atomic<Index>* count) const { --*count; }
};
using Core = std::unique_ptr<std::atomic<Index>, ReleaseCore>;

// Null if all are busy.
Core claim_core() {
  Core core(&extra_threads);
  if (++extra_threads >= available_threads()) core.reset();
  return core;
}

}  // namespace

Index available_threads() {
  static const Index cores = std::max<Index>(1, static_cast<Index>(std::thread::hardware_concurrency()));
  return cores;
}

void run_on_threads(Index count, const std::function<void(Index)>& work) {
  std::atomic<Index> next = 0;
  const auto take_work = [&] {
    for (Index worker = next++; worker < count; worker = next++) work(worker);
  };
  // A future waits for its thread when it ends, and hands on its exception.
  std::vector<std::future<void>> helpers;
  while (std::ssize(helpers) + 1 < count) {
    Core core = claim_core();
    if (!core) break;
    try {
      helpers.push_back(std::async(std::launch::async, [&, core = std::move(core)]() mutable {
        const Core held = std::move(core);
        take_work();
      }));
    } catch (const std::system_error&) {
      break;  // the system has no more threads to give
    }
  }
  take_work();
  for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace iruka::internal
