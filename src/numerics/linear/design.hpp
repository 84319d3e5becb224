// The design matrix of a formula, with R's treatment contrasts and names.
#pragma once

#include "base/extent.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

class Design {
 public:
  Design() = default;
  // Factors get the levels that occur in these rows. Columns that repeat earlier ones are dropped.
  // With `of_prior`, which has each variable's extent, a prior tells terms apart: nothing is dropped, and
  // factors get those levels, whether they occur or not.
  Design(const Formula& formula, const Covariates& covariates, Index rows, const Extents* of_prior = nullptr);

  [[nodiscard]] Index size() const { return std::ssize(columns_); }
  [[nodiscard]] Names names(std::string_view prefix) const;
  // Terms that the data cannot tell from the others.
  [[nodiscard]] const Names& dropped() const { return dropped_; }
  // For these or other values of the same covariates.
  [[nodiscard]] Matrix rows(const Covariates& covariates, Index count) const;

 private:
  struct Piece {
    Variable variable;
    std::optional<double> level;  // the piece is 1 at this value, and else 0
  };
  struct Column {
    std::string name;
    std::vector<Piece> pieces;
  };

  static std::vector<Column> term_columns(const Formula& formula, const Term& term,
                                          const Covariates& covariates, const Extents* of_prior);
  static Vector evaluate(const Column& column, const Covariates& covariates, Index count);

  std::vector<Column> columns_;
  Names dropped_;
};

// T such that design * T has an intercept and then columns of mean 0 and variance 1, uncorrelated.
// Coefficients b fitted to that matrix are T b in the formula's own terms.
Matrix standardiser(const Matrix& design);

}  // namespace iruka::internal
