#include <windows.h>

#include <atomic>

#include "platform/held_signals.hpp"

namespace iruka::internal {
namespace {

constinit std::atomic<int> holder_count = 0;

// Windows calls this on a thread of its own, for Ctrl-C and when the console is closed.
BOOL WINAPI wait_for_holders(DWORD /*event*/) {
  while (holder_count > 0) Sleep(1);
  return FALSE;
}

}  // namespace

HeldSignals::HeldSignals() {
  // The handler that was added last is asked first.
  static const bool installed = SetConsoleCtrlHandler(wait_for_holders, TRUE) != 0;
  static_cast<void>(installed);
  ++holder_count;
}

HeldSignals::~HeldSignals() { --holder_count; }

}  // namespace iruka::internal
