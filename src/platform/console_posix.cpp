#include <unistd.h>

#include <csignal>

#include "platform/console.hpp"

namespace iruka::internal {
namespace {

extern "C" void on_interrupt(int number) {
  [[maybe_unused]] const ssize_t written =
      write(STDERR_FILENO, interrupted_message.data(), interrupted_message.size());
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

bool write_text(std::FILE* stream, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

}  // namespace iruka::internal
