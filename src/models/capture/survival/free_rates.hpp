// A Cormack-Jolly-Seber model in which each rate is a parameter of its own, as with 1, time or group * time.
// It is searched on the scale of the rates, where 0 and 1 are plain bounds, and a step costs only some
// passes over the intervals.
#pragma once

#include "models/capture/survival/kernel.hpp"
#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal::survival {

class FreeRates {
 public:
  // Nothing if the designs, which have a row for each cell, tie some rates to others.
  static std::optional<FreeRates> of(const CjsCounts& counts, const std::vector<double>& intervals,
                                     const Matrix& survival, const Matrix& recapture);

  // The logits of the rates are rows() * the model's parameters.
  [[nodiscard]] const Matrix& rows() const { return rows_; }
  // The best rates, from these. That numbered `held` stays as it is.
  [[nodiscard]] Optimum maximise(const Vector& start, Index held = -1) const;

 private:
  struct Point;

  explicit FreeRates(CjsCounts counts) : counts_(std::move(counts)) {}

  [[nodiscard]] Point evaluate(Vector rates) const;
  [[nodiscard]] Vector information_times(const Point& point, const Vector& step) const;
  [[nodiscard]] Vector newton_step(const Point& point, const Vector& free, double damping) const;

  CjsCounts counts_;
  Vector years_;                             // of each cell
  std::vector<Index> survival_, recapture_;  // each cell's rates
  Matrix rows_;
};

}  // namespace iruka::internal::survival
