#include "models/distance/bayes/read_prior.hpp"

#include <utility>

#include "base/units.hpp"
#include "formats/toml/coefficient_file.hpp"
#include "stage/handoff/detection_function.hpp"
#include "stage/handoff/earlier.hpp"
#include "stage/tables/text_file.hpp"

namespace iruka::internal::bayes {
namespace {

Coefficients read_block(const Node* table, const Names& prefixes) {
  if (table == nullptr) return {};
  const TermTable read = read_term_table(*table, prefixes);
  const Index count = std::ssize(read.terms);
  Coefficients block{read.terms, to_vector(read.mean),
                     Eigen::Map<const Matrix>(read.covariance.data(), count, count)};
  if (!cholesky(block.covariance))
    table->at("covariance")
        .reject(
            "the covariance is not positive definite. Check that it holds variances, and correlations "
            "between -1 and 1.");
  return block;
}

// Those that the fit recorded. Otherwise they are named by the block's own figures, so that all fits with
// this prior share them.
Errors block_errors(const Coefficients& block, const TermErrors& recorded) {
  if (Errors errors = recorded.of(block.terms); !errors.sources.empty() || block.terms.empty()) return errors;
  return Errors::named(error_source("prior", {block.mean.sum(), block.covariance.sum()}),
                       cholesky(block.covariance).value_or(Matrix()));
}

void read_file(const Input& input, Prior& prior, Record record) {
  const Node file = read_document(input, record);
  file.allow({"distance_unit", "detection", "size"});
  prior.detection = read_block(file.find("detection"), {"scale:", "log_shape"});
  prior.size = read_block(file.find("size"), {"size:(Intercept)", "size:g"});
  if (prior.detection.terms.empty() && prior.size.terms.empty())
    file.reject("there is neither a [detection] nor a [size] table. Add one.");
  if (!prior.detection.terms.empty())
    prior.key = prior.has("log_shape") ? KeyFunction::hazard_rate : KeyFunction::half_normal;
  prior.errors = stack(block_errors(prior.detection, {}), block_errors(prior.size, {}));
  if (const Node* unit = file.find("distance_unit")) prior.distance_unit = unit->choice(length_units());
}

void read_fit(const Input& input, const std::string& group, Prior& prior, Record record) {
  const EarlierDetection fit = read_detection(input, group, record);
  const std::string& key = fit.detection.key;
  if (key != "hn" && key != "hr")
    refuse(
        "{} was fitted with {}, but a prior needs a plain half-normal or hazard-rate. Fit it again with "
        "--key hn or hr and no --adjust.",
        input.name, in_quotes(key));
  prior.key = parse_key(key);
  prior.scale = fit.detection.scale;
  prior.extents = fit.detection.extents;
  prior.size_link = fit.size.goes_with_covariates;
  prior.distance_unit = fit.distance_unit;
  prior.detection = fit.detection.coefficients;
  prior.size = fit.size.coefficients;
  if (prior.detection.terms.empty() || !cholesky(prior.detection.covariance) ||
      !cholesky(prior.size.covariance))
    give_up(
        "The fit in {} has parameters that its data do not determine, so it gives no prior. Fit a simpler "
        "model there.",
        input.name);
  const TermErrors& errors = fit.detection.errors;
  prior.errors = stack(block_errors(prior.detection, errors), block_errors(prior.size, errors));
  if (errors.of({prior.detection.terms[0]}).sources.empty())
    warn(record, "unlinked-prior",
         "{} was written by release 0.1, which did not name its errors. If its abundances go into one trend "
         "or combine with these, the error that they share is missed: run that fit again first.",
         input.name);
  for (const std::string& code : fit.doubts)
    warn(record, "doubtful-prior", "The prior {} comes from a fit with the warning {}. Mend that fit first.",
         input.name, in_quotes(code));
}

}  // namespace

Prior read_prior(const Input& input, const BayesOptions& options, const std::string& group, Record record) {
  Prior prior{.name = input.name};
  for (const auto& label : input.select) prior.name += " " + label.second;
  if (is_result(input)) {
    read_fit(input, group, prior, record);
  } else {
    read_file(input, prior, record);
  }
  if (options.borrow == "detection") {
    prior.size = {};
    prior.size_link = false;
  }
  return prior;
}

void convert_unit(Prior& prior, const std::string& unit, Record record) {
  const Index intercept = index_of(prior.detection.terms, "scale:(Intercept)");
  const std::string given = std::exchange(prior.distance_unit, unit);
  if (intercept < 0 || given == unit) return;
  if (given.empty() || unit.empty())
    warn(record, "units",
         "Only one of the prior {} and the survey states its distance unit; both are taken to be in {}. "
         "State both to be sure.",
         prior.name, given + unit);
  else
    prior.detection.mean[intercept] += std::log(metres_in(given) / metres_in(unit));
}

}  // namespace iruka::internal::bayes
