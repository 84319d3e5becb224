// Makes Ctrl-C and its like wait.
#pragma once

namespace iruka::internal {

// While one of these exists, a signal to stop is noted, whichever thread receives it. It is raised again
// when the last one ends.
class HeldSignals {
 public:
  HeldSignals();
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals();
};

}  // namespace iruka::internal
