#include "models/distance/bayes/prior.hpp"

#include "models/distance/bayes/model.hpp"
#include "numerics/special/special.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::bayes {
namespace {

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

CompletePrior complete_prior(const Prior& prior, const Names& terms, const Matrix& design, double width,
                             const Names& new_levels) {
  const Index count = std::ssize(terms);
  CompletePrior whole{{terms, Vector(count), Matrix::Zero(count, count)}};
  // The intercept's prior is for average conditions in the covariates that the prior does not know. But a new
  // level differs from the prior's baseline, and leaves that where it is.
  Matrix centring = Matrix::Identity(count, count);
  for (Index j = 0; j < count; ++j) {
    if (prior.has(terms[j])) continue;
    const bool covariate = j > 0 && j < design.cols();
    const auto [mean, sd] = default_prior(terms[j], covariate ? Vector(design.col(j)) : Vector(), width);
    whole.mean[j] = mean;
    whole.covariance(j, j) = sd * sd;
    const bool new_level = std::any_of(new_levels.begin(), new_levels.end(),
                                       [&](const std::string& level) { return has_level(terms[j], level); });
    if (covariate && !new_level) centring(0, j) = -design.col(j).mean();
    whole.defaults.push_back({terms[j], mean, sd});
  }
  copy_block(prior.detection, whole);
  copy_block(prior.size, whole);
  whole.covariance = sandwich(centring, whole.covariance);

  for (const Coefficients* block : {&prior.detection, &prior.size}) {
    for (const std::string& term : block->terms) {
      if (!contains(terms, term) && (block == &prior.detection || contains(terms, "size:(Intercept)")))
        whole.unused.push_back(term);
    }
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

Learning compare_with_prior(const Prior& given, const Coefficients& prior, const Coefficients& posterior) {
  Learning learning;
  std::vector<Index> of_detection;
  std::vector<Index> of_size;
  for (Index j = 0; j < prior.mean.size(); ++j) {
    const std::string& term = prior.terms[j];
    learning.priors.push_back(
        normal_row({"prior", {{"term", term}}}, prior.mean[j], std::sqrt(prior.covariance(j, j))));
    learning.variance_removed.push_back(
        std::max(0.0, 1 - posterior.covariance(j, j) / prior.covariance(j, j)));
    if (given.has(term)) (term.starts_with("size:") ? of_size : of_detection).push_back(j);
  }
  if (!of_detection.empty()) learning.detection_p_value = conflict_p_value(prior, posterior, of_detection);
  if (!of_size.empty()) learning.size_p_value = conflict_p_value(prior, posterior, of_size);
  return learning;
}

}  // namespace iruka::internal::bayes
