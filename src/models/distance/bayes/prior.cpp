#include "models/distance/bayes/prior.hpp"

#include "base/units.hpp"
#include "formats/toml/coefficient_file.hpp"
#include "numerics/special/special.hpp"
#include "stage/handoff/earlier.hpp"
#include "stage/handoff/shared_errors.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/rows.hpp"
#include "stage/tables/text_file.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::bayes {
namespace {

constexpr const char* scale_intercept = "scale:(Intercept)";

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

// Those that the fit recorded, under the names that its abundances have for them. Otherwise they are named by
// the block's own figures, so that all fits with this prior share them.
Errors block_errors(const Coefficients& block, const Result* fit) {
  std::vector<Loadings> rows;
  for (const Key& key : coefficient_keys(block.terms))
    rows.push_back(fit == nullptr ? Loadings() : loadings_of(*fit, key));
  if (Errors recorded = Errors::gather(rows); !recorded.sources.empty() || rows.empty()) return recorded;
  return Errors::named(error_source("prior", {block.mean.sum(), block.covariance.sum()}),
                       cholesky(block.covariance).value_or(Matrix()));
}

// These two give the prior's distance unit, or empty.
std::string read_file(const Input& input, Prior& prior, Result& result) {
  const Node file = read_document(input, result);
  file.allow({"distance_unit", "detection", "size"});
  prior.detection = read_block(file.find("detection"), {"scale:", "log_shape"});
  prior.size = read_block(file.find("size"), {"size:(Intercept)", "size:g"});
  if (prior.detection.terms.empty() && prior.size.terms.empty())
    file.reject("there is neither a [detection] nor a [size] table. Add one.");
  if (!prior.detection.terms.empty())
    prior.key = prior.has("log_shape") ? KeyFunction::hazard_rate : KeyFunction::half_normal;
  prior.errors = stack(block_errors(prior.detection, nullptr), block_errors(prior.size, nullptr));
  const Node* unit = file.find("distance_unit");
  return unit == nullptr ? "" : unit->choice(length_units());
}

std::string read_fit(const Input& input, const std::string& group, Prior& prior, Result& result) {
  const Names doubts{"not-converged", "on-bound", "flat-curve", "spike", "no-information"};
  Names answered = encounter_warnings();
  answered.insert(answered.end(), doubts.begin(), doubts.end());
  answered.emplace_back("few-sightings");  // the prior is then wide
  const auto fit = load_analysis(input, "--prior", {"abundance", "bayes"}, group, result, answered);
  const std::string key = fact_of(*fit, "key");
  if (key != "hn" && key != "hr")
    refuse(
        "{} was fitted with {}, but a prior needs a plain half-normal or hazard-rate. Fit it again with "
        "--key hn or hr and no --adjust.",
        input.name, in_quotes(key));
  prior.key = parse_key(key);
  prior.detection = coefficients_of(*fit, "detection");
  prior.size = coefficients_of(*fit, "size");
  if (prior.detection.terms.empty() || !cholesky(prior.detection.covariance) ||
      !cholesky(prior.size.covariance)) {
    give_up(
        "The fit in {} has parameters that its data do not determine, so it gives no prior. Fit a simpler "
        "model there.",
        input.name);
  }
  prior.errors = stack(block_errors(prior.detection, fit.get()), block_errors(prior.size, fit.get()));
  if (loadings_of(*fit, coefficient_keys(prior.detection.terms)[0]).empty()) {
    warn(result, "unlinked-prior",
         "{} was written by release 0.1, which did not name its errors. If its abundances go into one trend "
         "or combine "
         "with these, the error that they share is missed: run that fit again first.",
         input.name);
  }
  for (const std::string& code : doubts) {
    if (has_warning(*fit, code))
      warn(result, "doubtful-prior",
           "The prior {} comes from a fit with the warning {}. Mend that fit first.", input.name,
           in_quotes(code));
  }
  return fact_of(*fit, "distance_unit");
}

// The mean and SD of a term that the prior lacks. A covariate's SD lets its usual range change the scale
// about e-fold, whatever its unit.
std::pair<double, double> default_prior(const std::string& term, const Vector& covariate, double width) {
  if (term == scale_intercept) return {std::log(width / 2), 1};
  if (term == "log_shape") return {std::log(2.5), 0.5};
  if (term == "size:(Intercept)") return {2, 2.5};
  if (term == "size:g") return {0, 1};
  if (term == "size:log_dispersion") return {0, 2};
  if ((covariate.array() == 0 || covariate.array() == 1).all()) return {0, 1};
  const double sd = std::sqrt((covariate.array() - covariate.mean()).square().mean());
  return {0, sd > 1e-9 * std::abs(covariate[0]) ? 0.5 / sd : 1 / std::abs(covariate[0])};
}

void copy_block(const Coefficients& block, Coefficients& whole) {
  for (Index i = 0; i < block.mean.size(); ++i) {
    const Index row = index_of(whole.terms, block.terms[i]);
    if (row < 0) continue;
    whole.mean[row] = block.mean[i];
    for (Index j = 0; j < block.mean.size(); ++j) {
      if (const Index column = index_of(whole.terms, block.terms[j]); column >= 0)
        whole.covariance(row, column) = block.covariance(i, j);
    }
  }
}

// Under the prior, the posterior mean differs from the prior's with variance prior - posterior. Directions
// in which the data said little are floored, lest Monte Carlo error pass for conflict.
double conflict_p_value(const Coefficients& prior, const Coefficients& posterior,
                        const std::vector<Index>& terms) {
  const Matrix root = cholesky(prior.covariance(terms, terms)).value_or(Matrix());
  const Matrix whiten = solve_lower(root, Matrix::Identity(root.rows(), root.rows()));
  const Spectrum left = spectrum(sandwich(whiten, posterior.covariance(terms, terms)));
  const Vector shift =
      product(product(left.vectors.transpose(), whiten), (posterior.mean - prior.mean)(terms));
  const double statistic = (shift.array().square() / (1 - left.values.array()).max(0.15)).sum();
  return chi_square_tail(statistic, static_cast<double>(terms.size()));
}

}  // namespace

Prior read_prior(const Input& input, const Survey& survey, const BayesOptions& options,
                 const std::string& group, Result& result) {
  Prior prior{.name = input.name};
  for (const auto& label : input.select) prior.name += " " + label.second;
  const std::string unit =
      is_result(input) ? read_fit(input, group, prior, result) : read_file(input, prior, result);
  if (options.borrow == "detection") prior.size = {};
  const Index intercept = index_of(prior.detection.terms, scale_intercept);
  const std::string& own = survey.units.distance;
  if (intercept >= 0 && !unit.empty() && !own.empty()) {
    prior.detection.mean[intercept] += std::log(metres_in(unit) / metres_in(own));
  } else if (intercept >= 0 && unit != own) {
    warn(result, "units",
         "Only one of the prior {} and the survey states its distance unit; both are taken to be in {}. "
         "State both to be sure.",
         input.name, unit + own);
  }
  return prior;
}

Coefficients complete_prior(const Prior& prior, const Names& terms, const Matrix& design, double width,
                            Result& result) {
  const Index count = std::ssize(terms);
  Coefficients whole{terms, Vector(count), Matrix::Zero(count, count)};
  // The intercept's prior is for average conditions in the covariates that the prior does not know.
  Matrix centring = Matrix::Identity(count, count);
  Names defaults;
  for (Index j = 0; j < count; ++j) {
    if (prior.has(terms[j])) continue;
    const bool covariate = j > 0 && j < design.cols();
    const auto [mean, sd] = default_prior(terms[j], covariate ? Vector(design.col(j)) : Vector(), width);
    whole.mean[j] = mean;
    whole.covariance(j, j) = sd * sd;
    if (covariate) centring(0, j) = -design.col(j).mean();
    if (prior.name.empty() || terms[j] != "size:log_dispersion")
      defaults.push_back(fmt::format("{} ~ Normal({}, {}²)", terms[j], rounded(mean, 3), rounded(sd, 3)));
  }
  copy_block(prior.detection, whole);
  copy_block(prior.size, whole);
  whole.covariance = sandwich(centring, whole.covariance);

  if (!defaults.empty()) note(result, "Weak default priors: {}.", join(defaults, "; "));
  Names unused;
  for (const Coefficients* block : {&prior.detection, &prior.size}) {
    for (const std::string& term : block->terms) {
      if (!contains(terms, term) && (block == &prior.detection || contains(terms, "size:(Intercept)")))
        unused.push_back(term);
    }
  }
  if (!unused.empty()) {
    warn(result, "prior-terms",
         "The prior {} has {}, which this model lacks, so its intercept applies as if those were 0. Match "
         "--key, --scale and --size to the prior.",
         prior.name, list_in_words(unused));
  }
  return whole;
}

Errors prior_errors(const Prior& prior, const Names& terms) {
  Names given = prior.detection.terms;
  given.insert(given.end(), prior.size.terms.begin(), prior.size.terms.end());
  Errors errors{prior.errors.sources, Matrix::Zero(std::ssize(terms), prior.errors.loadings.cols())};
  for (Index j = 0; j < std::ssize(terms); ++j) {
    if (const Index row = index_of(given, terms[j]); row >= 0)
      errors.loadings.row(j) = prior.errors.loadings.row(row);
  }
  return errors;
}

void compare_with_prior(Result& result, const Prior& given, const Coefficients& prior,
                        const Coefficients& posterior) {
  std::array<std::vector<Index>, 2> parts;
  for (Index j = 0; j < prior.mean.size(); ++j) {
    const Labels term{{"term", prior.terms[j]}};
    add(result, normal_row({"prior", term}, prior.mean[j], std::sqrt(prior.covariance(j, j))));
    add(result,
        point({"learned", term}, std::max(0.0, 1 - posterior.covariance(j, j) / prior.covariance(j, j))));
    if (given.has(prior.terms[j])) parts[prior.terms[j].starts_with("size:") ? 1 : 0].push_back(j);
  }
  for (int part = 0; part < 2; ++part) {
    if (parts[part].empty()) continue;
    if (const double p = conflict_p_value(prior, posterior, parts[part]); p < 0.01) {
      warn(result, "prior-conflict",
           "The sightings disagree with the prior {} about {} (p = {:.1g}), and the answer lies between the "
           "two. Check the units; try another prior{}.",
           given.name, part == 0 ? "detection" : "school size", p,
           part == 0 ? ", or none" : ", or --borrow detection");
    }
  }
}

}  // namespace iruka::internal::bayes
