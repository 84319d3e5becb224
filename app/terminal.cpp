#include "terminal.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>

#include "iruka/error.hpp"

namespace iruka::app {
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

void print(const std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
  throw Error(Error::Kind::failed,
              "Standard output could not be written: " + std::generic_category().message(errno) +
                  ". Any files of --out are complete.");
}

void tell(std::string line) {
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return c < 0x20; }, ' ');
  std::fprintf(stderr, "%s\n", line.c_str());
}

ProgressBar::~ProgressBar() {
  if (shown_) std::fputs("\r\033[K", stderr);
}

Progress ProgressBar::callback() {
  if (isatty(STDERR_FILENO) == 0) return {};
  return [this](std::string_view task, double fraction) {
    if (Clock::now() < next_) return;
    next_ = Clock::now() + std::chrono::milliseconds(100);
    shown_ = true;
    constexpr int width = 30;
    std::string bar(static_cast<std::size_t>(std::clamp(fraction, 0.0, 1.0) * width), '#');
    bar.resize(width, '.');
    std::fprintf(stderr, "\r[%s] %3.0f%% %.40s\033[K", bar.c_str(), 100 * fraction,
                 std::string(task).c_str());
  };
}

}  // namespace iruka::app
