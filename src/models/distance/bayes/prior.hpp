// Priors for detection and school size: read from a file or an earlier fit, and completed with weak defaults.
#pragma once

#include "iruka/bayes.hpp"
#include "models/distance/detection/detection_fit.hpp"

namespace iruka::internal::bayes {

struct Prior {
  std::string name;  // empty for none
  std::optional<KeyFunction> key;
  Coefficients detection, size;  // the scale's intercept is in the survey's unit
  Errors errors;                 // of the terms of detection, and then of size

  [[nodiscard]] bool has(const std::string& term) const {
    return contains(detection.terms, term) || contains(size.terms, term);
  }
};

Prior read_prior(const Input& input, const Survey& survey, const BayesOptions& options,
                 const std::string& group, Result& result);

// The prior of the given terms: those of the detection function, then those of school size. `design` has
// the scale's covariates, in the formula's own terms.
Coefficients complete_prior(const Prior& prior, const Names& terms, const Matrix& design, double width,
                            Result& result);

// The errors of the given terms' prior means. A term that the prior lacks has none.
Errors prior_errors(const Prior& prior, const Names& terms);

// Adds `prior` and `learned` for each term, and warns where the data contradict the prior.
void compare_with_prior(Result& result, const Prior& given, const Coefficients& prior,
                        const Coefficients& posterior);

}  // namespace iruka::internal::bayes
