// Model formulas in R's notation: a + b, a:b, a * b, log(x), sqrt(x), I(x^2), factor(x) and 1.
#pragma once

#include "base/text.hpp"

namespace iruka::internal {

struct Variable {
  enum class Transform { none, log, sqrt, power, factor };

  std::string column;
  Transform transform = Transform::none;
  double power = 1;

  // As it is written in a formula, and in the names of terms.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] double apply(double value) const;
  bool operator==(const Variable&) const = default;
};

// A product of variables, as ascending positions in Formula::variables.
using Term = std::vector<Index>;

// The intercept is always there, and is not among the terms.
struct Formula {
  std::string text;
  std::vector<Variable> variables;
  std::vector<Term> terms;  // main effects first

  [[nodiscard]] Names columns() const;
};

Formula parse_formula(std::string_view text);
// Parses each text, or each fallback where there are none. Repeats count once.
std::vector<Formula> parse_formulas(const Names& texts, const Names& fallback);

}  // namespace iruka::internal
