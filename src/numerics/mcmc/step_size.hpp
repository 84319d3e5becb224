// Tunes the leapfrog step by dual averaging (Hoffman and Gelman 2014, section 3.2).
#pragma once

#include <cmath>

namespace iruka::internal {

class StepSize {
 public:
  StepSize(double start, double target_acceptance)
      : target_(target_acceptance),
        centre_(std::log(2 * start)),
        log_step_(std::log(start)),
        log_average_(log_step_) {}

  void observe(double acceptance) {
    ++count_;
    shortfall_ += (target_ - acceptance - shortfall_) / (count_ + 10);
    log_step_ = centre_ - std::sqrt(count_) / 0.1 * shortfall_;
    log_average_ += std::pow(count_, -0.75) * (log_step_ - log_average_);
  }

  [[nodiscard]] double current() const { return std::exp(log_step_); }
  // The step to sample with once tuning ends.
  [[nodiscard]] double settled() const { return std::exp(log_average_); }

 private:
  double target_, centre_, log_step_, log_average_;
  double count_ = 0, shortfall_ = 0;
};

}  // namespace iruka::internal
