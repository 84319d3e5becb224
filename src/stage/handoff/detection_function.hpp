// A fitted detection function and regression of school size, which `bayes` can take as its prior.
#pragma once

#include "base/extent.hpp"
#include "stage/record/record.hpp"
#include "stage/uncertainty/errors.hpp"

namespace iruka::internal {

// The errors of some coefficients, under the names that the same fit's abundances have for them.
struct TermErrors {
  Names terms;
  Errors errors;  // a row for each term

  // For these terms, from the sources that touch any of them.
  [[nodiscard]] Errors of(const Names& some) const;
};

struct DetectionFunction {
  std::string key;            // as in "hr", or "hn + cos:2"
  std::string scale;          // the formula
  Coefficients coefficients;  // in the formula's terms and the survey's unit
  TermErrors errors;          // in a posterior, also those of school size
  Extents extents;            // none in a result from before release 0.4
};

// Without its dispersion. It has no terms where the sizes could not support it.
struct SizeRegression {
  Coefficients coefficients;
  bool goes_with_covariates = false;  // so much that each sighting should count with its own size
};

// Each adds the rows of its coefficients, unless the result has them as part of a whole posterior.
void hand_on(Result& result, const DetectionFunction& detection);
void hand_on(Result& result, const SizeRegression& size);

struct EarlierDetection {
  DetectionFunction detection;  // without errors, if it is from release 0.1
  SizeRegression size;
  std::string distance_unit;  // empty if not known
  Names doubts;               // the codes of its warnings about the curve, which are not repeated
};

// From an `abundance` or `bayes` result, for --prior.
EarlierDetection read_detection(const Input& input, const std::string& group, Record record);

}  // namespace iruka::internal
