// Tunes one chain's step size and metric. The metric is estimated afresh in windows of growing length, and
// the last window tunes the step alone.
//
// NUTS spends nearly half of its steps on finding where to stop. So where the posterior is nearly normal, and
// NUTS soon turns back, the chain may go on with shorter paths of a set duration.
#pragma once

#include <optional>

#include "numerics/mcmc/hamiltonian.hpp"
#include "numerics/mcmc/step_size.hpp"

namespace iruka::internal {

class WarmUp {
 public:
  WarmUp(Metric first, Index iterations, double acceptance, bool may_set_duration);

  // The iterations that it takes: those asked for, unless they are too few to fill the windows.
  static Index length(Index iterations);

  [[nodiscard]] const Metric& metric() const { return metric_; }
  [[nodiscard]] double step() const { return step_; }
  // Of a path; or none for NUTS.
  [[nodiscard]] std::optional<double> duration() const { return duration_; }

  // Learns from the latest transition.
  void observe(const Hamiltonian::Point& point, const Hamiltonian::Transition& transition);

 private:
  void set_step(double step);
  void choose_duration();
  void close_window();

  Metric metric_;
  std::vector<Index> windows_;  // their lengths
  Index window_ = 0, seen_ = 0;
  double acceptance_, step_ = 0.3;
  bool may_set_duration_;
  double travelled_ = 0;  // in this window
  std::optional<double> duration_;
  StepSize tuner_;
  Matrix draws_, gradients_;  // the latest of this window
};

}  // namespace iruka::internal
