// The prior of detection and school size: as given, completed with weak defaults, and set beside the
// posterior.
#pragma once

#include "base/extent.hpp"
#include "models/distance/detection/curve_form.hpp"
#include "models/distance/survey/survey.hpp"
#include "stage/uncertainty/errors.hpp"

namespace iruka::internal::bayes {

struct Prior {
  std::string name;  // empty for none
  std::optional<KeyFunction> key;
  std::string scale;          // the formula of the fit that gave it; empty for a file
  std::string distance_unit;  // of the scale's intercept; empty if not known
  Extents extents;            // of the variables of `scale`, if the fit recorded them
  bool size_link = false;     // its sizes went with its covariates
  Coefficients detection, size;
  Errors errors;  // of the terms of detection, and then of size

  [[nodiscard]] bool has(const std::string& term) const {
    return contains(detection.terms, term) || contains(size.terms, term);
  }
};

struct DefaultPrior {
  std::string term;
  double mean, sd;
};

struct CompletePrior : Coefficients {
  std::vector<DefaultPrior> defaults;  // for the terms that the given prior lacks
  Names unused;                        // its terms that the model lacks
};

// The prior of the given terms: those of the detection function, then those of school size. `design` has
// the scale's covariates, in the formula's own terms. `new_levels` are those that the prior's factors lack,
// as in "vesselKai".
CompletePrior complete_prior(const Prior& prior, const Names& terms, const Matrix& design, double width,
                             const Names& new_levels = {});

// Whether it is a term of the scale, other than the intercept.
inline bool is_covariate(const std::string& term) {
  return term.starts_with("scale:") && term != "scale:(Intercept)";
}

// Whether a term is that of a level such as "vesselKai", alone or in an interaction.
inline bool has_level(const std::string& term, const std::string& level) {
  return (term + ":").find(":" + level + ":") != std::string::npos;
}

// The errors of the given terms' prior means. A term that the prior lacks has none.
Errors prior_errors(const Prior& prior, const Names& terms);

// What the data added to the prior.
struct Learning {
  std::vector<Estimate> priors;  // these two for each term
  std::vector<double> variance_removed;
  double detection_p_value = 1, size_p_value = 1;  // small where the data contradict the given prior
};

Learning compare_with_prior(const Prior& given, const Coefficients& prior, const Coefficients& posterior);

}  // namespace iruka::internal::bayes
