#include "terminal.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "iruka/error.hpp"
#include "platform/console.hpp"

namespace iruka::app {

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
  if (!internal::errors_go_to_terminal()) return {};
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
