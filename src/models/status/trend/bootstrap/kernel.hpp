// The likelihood of model.hpp with its gradient, tuned for thousands of fits.
#pragma once

#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal::trend {

// One year's integral over xi.
class YearIntegral {
 public:
  // NaN marks a block that was not surveyed.
  explicit YearIntegral(const Vector& counts);

  struct Slopes {
    Vector delta;
    double log_total = 0, log_sd = 0;
  };

  // Minus the log integral, less that of a perfect fit; NaN if the mode was not found. Starts from the last
  // mode.
  double operator()(const Vector& delta, double log_total, double sd);
  // Of the last call.
  [[nodiscard]] const Slopes& slopes() const { return slopes_; }
  [[nodiscard]] const Vector& shares() const { return p_; }
  // Makes the next call start from the counts.
  void forget() { warm_ = false; }

 private:
  void start(const Vector& delta);
  void share_remainder(const Vector& delta, double least = 0.01);
  bool favour_leader(const Vector& delta, double& value);
  double evaluate(const Vector& delta);
  bool factor_curvature(double excess, Matrix& factor) const;
  void move(const Vector& delta, double length);
  double find_mode(const Vector& delta);
  double add_determinant();

  Index size_;
  Vector counts_, log_counts_, surveyed_;
  std::vector<Index> unsurveyed_;
  double log_total_ = 0, total_ = 1, precision_ = 1;
  bool warm_ = false;

  Vector xi_, log_p_, p_, mu_, gradient_, step_, from_log_p_, from_p_, work_, by_linear_;
  double excess_ = 0;  // the sum of mu - count
  Matrix observed_, expected_, inverse_;
  Slopes slopes_;
};

// The parameters are delta, log R and log sigma.
class LaplaceKernel {
 public:
  // `counts` has a column for each year, and `offsets` is 0 for the reference year.
  LaplaceKernel(const Matrix& counts, const Vector& offsets);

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
  std::vector<YearIntegral> years_;
  Vector delta_, reference_shares_;
  double log_reference_ = 0;
};

}  // namespace iruka::internal::trend
