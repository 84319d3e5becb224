#include <array>
#include <atomic>
#include <csignal>
#include <mutex>

#include "platform/held_signals.hpp"

namespace iruka::internal {
namespace {

constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT};

// A mask would cover one thread only, so the handlers are exchanged. They belong to the whole process, and
// so does this state.
struct Holding {
  std::mutex lock;
  int holders = 0;
  std::array<struct sigaction, stop_signals.size()> before{};
  std::atomic<unsigned> received = 0;  // a bit for each signal's number
};

constinit Holding holding;

extern "C" void note_signal(int number) { holding.received |= 1U << number; }

}  // namespace

HeldSignals::HeldSignals() {
  const std::lock_guard guard(holding.lock);
  if (holding.holders++ > 0) return;
  struct sigaction action {};
  action.sa_handler = note_signal;
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < stop_signals.size(); ++i)
    sigaction(stop_signals[i], &action, &holding.before[i]);
}

HeldSignals::~HeldSignals() {
  unsigned received = 0;
  {
    const std::lock_guard guard(holding.lock);
    if (--holding.holders > 0) return;
    for (std::size_t i = 0; i < stop_signals.size(); ++i)
      sigaction(stop_signals[i], &holding.before[i], nullptr);
    received = holding.received.exchange(0);
  }
  for (const int number : stop_signals) {
    if ((received >> number & 1U) != 0) std::raise(number);
  }
}

}  // namespace iruka::internal
