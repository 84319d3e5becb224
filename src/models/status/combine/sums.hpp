// From the fitted means of blocks to abundances, by the corrected formulas or by those of Kitakado et al.
// (2007).
#pragma once

#include "base/keys.hpp"
#include "models/status/combine/kernel.hpp"
#include "models/status/combine/terms.hpp"

namespace iruka::internal::combine {

struct AreaSum {
  Estimate log_abundance, abundance;
  std::optional<double> n_min, arithmetic_mean;  // by the corrected formulas alone
};

// Kitakado et al. (2007): the sum of exp(mu + Var(mu) / 2) over blocks, and its standard error.
std::pair<double, double> sum_of_blocks(const Vector& log_abundance, const Matrix& covariance);

class Sums {
 public:
  Sums(const Terms& terms, const Reml& model, const Reml::Fit& fit, bool corrected)
      : terms_(terms), fit_(fit), sensitivity_(model.sensitivity(fit)), corrected_(corrected) {}

  // `offset` years from the middle of the trend.
  [[nodiscard]] AreaSum sum(const std::vector<Index>& blocks, double offset, const Labels& labels) const;
  // The exponential of a term, if the model has it.
  [[nodiscard]] std::optional<Estimate> ratio(const char* quantity, Index term) const;

 private:
  [[nodiscard]] Matrix block_covariance(const std::vector<Index>& blocks, double offset) const;
  [[nodiscard]] double freedom(const Vector& p, const std::vector<Index>& used) const;

  const Terms& terms_;
  const Reml::Fit& fit_;
  Reml::Sensitivity sensitivity_;
  bool corrected_;
};

}  // namespace iruka::internal::combine
