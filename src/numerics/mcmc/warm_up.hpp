// Tunes one chain's step size and metric. The metric is estimated afresh in windows of growing length, and
// the last window tunes the step alone.
#pragma once

#include "numerics/mcmc/nuts.hpp"
#include "numerics/mcmc/step_size.hpp"

namespace iruka::internal {

class WarmUp {
 public:
  WarmUp(Metric first, Index iterations, double acceptance);

  // The iterations that it takes: those asked for, unless they are too few to fill the windows.
  static Index length(Index iterations);

  [[nodiscard]] const Metric& metric() const { return metric_; }
  [[nodiscard]] double step() const { return step_; }

  // Learns from the latest transition.
  void observe(const Nuts::Point& point, double acceptance);

 private:
  void close_window();

  Metric metric_;
  std::vector<Index> windows_;  // their lengths
  Index window_ = 0, seen_ = 0;
  double acceptance_, step_ = 0.3;
  StepSize tuner_;
  Matrix draws_, gradients_;  // the latest of this window
};

}  // namespace iruka::internal
