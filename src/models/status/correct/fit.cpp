#include "models/status/correct/fit.hpp"

#include <map>

#include "models/status/correct/model.hpp"
#include "models/status/estimates/resampler.hpp"
#include "numerics/random/random.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::correct {
namespace {

// Each estimate's g(0), and the relative error that each independent source gives it.
struct Corrections {
  Vector g0;
  Errors errors;

  [[nodiscard]] double cv(Index row) const { return errors.loadings.row(row).norm(); }
};

std::vector<Estimate> g0_of_classes(const ClassModel& model) {
  std::vector<Estimate> rows;
  Vector gradient;
  for (std::size_t c = 0; c < model.names.size(); ++c) {
    const double g0 = value_and_gradient([&](auto beta) { return g0_of_class(beta, model.terms[c]); },
                                         model.coefficients.mean, gradient);
    const double se = std::sqrt(quadratic_form(gradient, model.coefficients.covariance));
    rows.push_back(finite_figures(probability_row({"g0", {{"class", model.names[c]}}}, g0, se)));
  }
  return rows;
}

Corrections from_model(const ClassModel& model, double offset) {
  const Index rows = std::ssize(model.shares);
  Vector g0(rows);
  Vector gradient;
  Matrix slopes(rows, model.coefficients.mean.size());  // of log(1 / g(0))
  for (Index i = 0; i < rows; ++i) {
    g0[i] = value_and_gradient(
        [&](auto beta) { return g0_of_estimate(beta, model.terms, model.shares[i], offset); },
        model.coefficients.mean, gradient);
    for (Index j = 0; j < gradient.size(); ++j) slopes(i, j) = -gradient[j] / g0[i];
  }
  if (model.stated_errors) return {g0, Errors::gather(std::vector(rows, *model.stated_errors))};
  return {g0, g0_errors(model.coefficients).through(slopes)};
}

Corrections from_value(const TrackLine& value, Index rows, const CorrectOptions& options) {
  const double g0 = value.g0 - options.offset;
  Errors errors = Errors::gather(std::vector(rows, value.errors));
  if (!options.g0_cv) errors.loadings *= value.g0 / g0;
  return {Vector::Constant(rows, g0), errors};
}

// The result is one analysis, so the draws of several must be made to belong together.
BlockEstimates with_joint_draws(BlockEstimates estimates, std::int64_t seed) {
  const Resampler resampler(estimates);
  if (resampler.analyses_with_draws() < 2) return estimates;
  std::size_t count = 0;
  for (const BlockEstimate& one : estimates) count = std::max(count, one.draws.size());
  Matrix draws(count, estimates.size());
  Random random(seed, Stream::bootstrap);
  for (Index row = 0; row < draws.rows(); ++row) draws.row(row) = resampler.draw(random);
  for (Index i = 0; i < draws.cols(); ++i) {
    if (!estimates[i].draws.empty()) estimates[i].draws = to_list(draws.col(i));
  }
  return estimates;
}

// The draws of all rows take the same errors of g(0).
std::vector<double> corrected_draws(std::vector<double> draws, Index row, const Corrections& corrections,
                                    const CorrectOptions& options) {
  Random shared(options.seed, Stream::track_line);
  Random own(options.seed, Stream::track_line, row + 1);
  const double cv = corrections.cv(row);
  const double to_log_scale = cv > 0 ? std::sqrt(log_variance(cv)) / cv : 0;
  for (double& draw : draws) {
    double error = std::sqrt(log_variance(options.additional_cv)) * own.normal();
    for (const double loading : corrections.errors.loadings.row(row))
      error += to_log_scale * loading * shared.normal();
    draw *= std::exp(error) / corrections.g0[row];
  }
  return draws;
}

// A CV that is too small to be true is raised here, since the rows that show it are not handed on.
double stated_cv(const BlockEstimate& one) {
  return std::max(one.cv, std::sqrt(square(one.least_own_cv) + variance_of(one.shared)));
}

StratumAbundance corrected(const BlockEstimate& one, Index row, const Corrections& corrections,
                           const CorrectOptions& options) {
  const Key key{"abundance", one.labels()};
  const double g0 = corrections.g0[row];
  const double g0_cv = corrections.cv(row);
  StratumAbundance stratum{.coverage = {one.effort, one.area,
                                        one.effort_unit.starts_with("as in") ? "" : one.effort_unit,
                                        one.area_unit, one.per_sighting / g0}};
  if (one.draws.empty()) {
    stratum.row = lognormal_row(key, one.estimate / g0,
                                one.estimate / g0 * std::hypot(stated_cv(one), g0_cv, options.additional_cv));
  } else {
    stratum.draws = corrected_draws(one.draws, row, corrections, options);
    stratum.row = draws_row(key, stratum.draws);
    set_product_moments(stratum.row, one.mean / g0, stated_cv(one),
                        std::sqrt(std::expm1(log_variance(g0_cv) + log_variance(options.additional_cv))));
  }
  stratum.row = finite_figures(std::move(stratum.row));
  return stratum;
}

// Those that the estimates shared before their correction.
std::vector<SharedError> inherited_errors(const BlockEstimates& estimates) {
  std::map<std::string, SharedError> by_source;
  for (const BlockEstimate& one : estimates) {
    for (const auto& [source, loading] : one.shared) {
      SharedError& error = by_source.try_emplace(source, SharedError{source}).first->second;
      error.rows.push_back({"abundance", one.labels()});
      error.loadings.push_back(loading);
    }
  }
  std::vector<SharedError> errors;
  for (auto& entry : by_source) errors.push_back(std::move(entry.second));
  return errors;
}

}  // namespace

Fit correct_estimates(const Data& data, const CorrectOptions& options) {
  const BlockEstimates estimates = with_joint_draws(data.estimates, options.seed);
  const Corrections corrections = data.model ? from_model(*data.model, options.offset)
                                             : from_value(data.value, std::ssize(estimates), options);
  Fit fit{.corrected = {.errors = inherited_errors(estimates), .g0 = corrections.g0.mean()},
          .mean_factor = corrections.g0.cwiseInverse().mean()};
  if (data.model) fit.class_g0 = g0_of_classes(*data.model);
  fit.g0.reserve(estimates.size());
  fit.uncorrected.reserve(estimates.size());
  fit.corrected.strata.reserve(estimates.size());
  for (Index i = 0; i < std::ssize(estimates); ++i) {
    const BlockEstimate& one = estimates[i];
    const double g0 = corrections.g0[i];
    if (!(g0 > 1e-3 && g0 <= 1))
      refuse("{}: g(0) comes to {}, but must be above 0 and at most 1. Check --offset and the classes.",
             one.place, rounded(g0));
    fit.g0.push_back(finite_figures(probability_row({"g0", one.labels()}, g0, g0 * corrections.cv(i))));
    fit.uncorrected.push_back(
        finite_figures(lognormal_row({"uncorrected", one.labels()}, one.estimate, one.estimate * one.cv)));
    fit.corrected.strata.push_back(corrected(one, i, corrections, options));
  }
  fit.corrected.share(corrections.errors);
  return fit;
}

}  // namespace iruka::internal::correct
