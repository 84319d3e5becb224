// The likelihood of model.hpp with its gradient, tuned for thousands of fits.
#pragma once

#include "models/status/trend/bootstrap/years_kernel.hpp"
#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal::trend {

// The integrals over xi of up to eight years. Each search starts from the last mode.
class YearIntegrals {
 public:
  // A column for each year. NaN marks a block that was not surveyed.
  YearIntegrals(const Matrix& counts, Vector offsets, InstructionSet set);

  // False if a mode was not found.
  bool integrate(const Vector& delta, double log_reference, double log_growth, double sd);
  // What the last call found.
  [[nodiscard]] const YearGroup& found() const { return group_; }
  [[nodiscard]] const Vector& offsets() const { return offsets_; }
  // Makes the next call start from the counts.
  void forget() { warm_ = false; }

 private:
  void start(Index place, const Vector& delta, double log_total);

  Vector offsets_;
  YearGroup group_;
  std::array<std::vector<Index>, years_in_group> unsurveyed_;
  YearsKernel kernel_;
  bool warm_ = false;
};

// The parameters are delta, log R and log sigma.
class LaplaceKernel {
 public:
  // `counts` has a column for each year, and `offsets` is 0 for the reference year.
  LaplaceKernel(const Matrix& counts, const Vector& offsets,
                InstructionSet set = supported_instruction_sets().front());

  double operator()(const Vector& at, Vector& gradient);
  // The best fit from each end of the range of R.
  Optimum fit(double least_growth, double most_growth);

  // At the last point evaluated.
  [[nodiscard]] double log_reference() const { return log_reference_; }
  [[nodiscard]] Vector shares(Index year) const;

 private:
  [[nodiscard]] Vector start(double log_growth, double lift) const;

  Matrix counts_;
  Vector offsets_;
  Index blocks_, reference_ = 0;
  std::vector<YearIntegrals> groups_;  // of all years but the reference
  Vector delta_, reference_shares_;
  double log_reference_ = 0;
};

}  // namespace iruka::internal::trend
