// Standard output and standard error.
#pragma once

#include <chrono>
#include <string>

#include "iruka/options.hpp"

namespace iruka::app {

// To standard output. Throws Error if it cannot be written.
void print(const std::string& text);
// One line to standard error.
void tell(std::string line);

// Shown on a terminal alone, once the work has lasted a moment, and erased at the end.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  Progress callback();

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point next_ = Clock::now() + std::chrono::milliseconds(300);
  bool shown_ = false;
};

}  // namespace iruka::app
