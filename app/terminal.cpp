#include "terminal.hpp"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <system_error>

#include "iruka/error.hpp"
#include "platform/console.hpp"

namespace iruka::app {
namespace {

// With spaces, since not every console of Windows knows the escape that erases a line.
std::string blank_line() { return '\r' + std::string(79, ' ') + '\r'; }

// At most 40 bytes, in whole characters.
std::string_view shortened(std::string_view task) {
  std::size_t length = 40;
  while (length < task.size() && (static_cast<unsigned char>(task[length]) & 0xC0U) == 0x80) --length;
  return task.substr(0, length);
}

}  // namespace

void print(const std::string& text) {
  if (internal::write_text(stdout, text)) return;
  throw Error(Error::Kind::failed,
              "Standard output could not be written: " + std::generic_category().message(errno) +
                  ". Any files of --out are complete.");
}

void tell(std::string line) {
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return c < 0x20; }, ' ');
  internal::write_text(stderr, line + '\n');
}

ProgressBar::~ProgressBar() {
  if (shown_) internal::write_text(stderr, blank_line());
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
    std::string percent = std::to_string(std::lround(100 * fraction));
    percent.insert(0, 3 - std::min<std::size_t>(percent.size(), 3), ' ');
    internal::write_text(stderr,
                         blank_line() + '[' + bar + "] " + percent + "% " + std::string(shortened(task)));
  };
}

}  // namespace iruka::app
