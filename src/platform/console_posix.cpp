#include <unistd.h>

#include <csignal>
#include <string_view>

#include "platform/console.hpp"

namespace iruka::internal {
namespace {

extern "C" void on_interrupt(int number) {
  constexpr std::string_view message = "\niruka: interrupted. No result is left half-written.\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

void handle_signals() {
  std::signal(SIGINT, on_interrupt);
  std::signal(SIGTERM, on_interrupt);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool errors_go_to_terminal() { return isatty(STDERR_FILENO) != 0; }

}  // namespace iruka::internal
