// Searching the Cormack-Jolly-Seber likelihood: its maximum, its profiles, and what it cannot tell.
#pragma once

#include "models/capture/survival/free_rates.hpp"
#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal::survival {

class Cjs {
 public:
  Cjs(const Histories& histories, const Formula& survival, const Formula& recapture);

  double operator()(const Vector& at, Vector& gradient) const { return kernel(x_, counts_, at, gradient); }
  // The best of several starts, since the logit's flat ends can trap a search.
  [[nodiscard]] Optimum fit() const;
  // The best log-likelihood, as a function of the value at which row' * parameters is held.
  [[nodiscard]] std::function<double(double)> profile(const Vector& row, const Vector& near) const;
  // The same at one value, by the slower search that suits any formula.
  [[nodiscard]] double profile_at(const Vector& row, double value, const Vector& near) const;
  // Orthonormal directions in which no data of this design could tell the parameters, at the generic point.
  [[nodiscard]] Matrix confounded_directions() const;

  [[nodiscard]] Index size() const { return x_.size(); }
  [[nodiscard]] const RateModel& survival() const { return x_.survival; }
  [[nodiscard]] const RateModel& recapture() const { return x_.recapture; }
  [[nodiscard]] const std::vector<double>& intervals() const { return x_.intervals; }

 private:
  // The same rates, with those near 0 or 1 drawn back.
  [[nodiscard]] Vector softened(const Vector& at) const;

  Predictors x_;
  CjsCounts counts_;
  std::optional<FreeRates> free_rates_;
  // The first and last cells from one search for an animal to the next, and whether there is a later one.
  std::vector<std::tuple<Index, Index, bool>> spans_;
};

}  // namespace iruka::internal::survival
