// The logits of one rate on each occasion or interval, from its formula.
#pragma once

#include "base/covariate.hpp"
#include "base/formula.hpp"
#include "base/keys.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal::recapture {

// Each level of a lone factor has its own logit as a parameter, which needs no matrix however many there are.
// Any other formula has a standardised design.
class Predictor {
 public:
  Predictor() = default;
  // `terms` has a row for each occasion or interval, and `columns` are those that label the rates.
  Predictor(const Formula& formula, const Covariates& terms, const Names& columns);

  [[nodiscard]] Index size() const { return weights_.size(); }
  [[nodiscard]] Index cells() const { return std::max(std::ssize(level_of_), design_.rows()); }
  [[nodiscard]] Vector logits(const Vector& parameters) const;
  // The gradient by the parameters, from that by the logits.
  [[nodiscard]] Vector pull_back(const Vector& by_logit) const;
  // The parameters whose logits are nearest to these.
  [[nodiscard]] Vector nearest(const Vector& logits) const {
    return pull_back(logits).cwiseQuotient(weights_);
  }

  std::vector<std::pair<Labels, Index>> rates;  // the distinct ones, each with a cell that has it
  Names coefficients, dropped;                  // of a design
  Matrix transform;                             // from its parameters to those coefficients

 private:
  std::vector<Index> level_of_;
  Matrix design_;
  Vector weights_;  // the sum of squares of each parameter's column
};

}  // namespace iruka::internal::recapture
