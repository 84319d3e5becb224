#include "models/distance/detection/fit.hpp"

namespace iruka::internal {
namespace {

// The sum of the scores' outer products, at the distances whose peak the fit is.
Matrix information_of(CurveFit& fit) {
  constexpr Index at_once = 1 << 14;
  DetectionKernel& kernel = fit.kernel;
  kernel.lift_zeros(fit.lifted);
  kernel.log_likelihood(fit.optimum.at);
  kernel.lift_zeros(false);
  const Index count = kernel.data().x.size();
  Matrix information = Matrix::Zero(kernel.size(), kernel.size());
  for (Index first = 0; first < count; first += at_once) {
    const Matrix scores = kernel.scores(first, std::min(at_once, count - first));
    information += product(scores.transpose(), scores);
  }
  kernel.forget_sightings();
  return information;
}

// Without its errors. The kernel must have been integrated.
Detections detections_of(const DetectionKernel& kernel, const std::shared_ptr<const DetectionData>& data) {
  const Index count = data->profile_rows.rows();
  Detections found{.p = Vector(count),
                   .log_p_gradient = Matrix(count, kernel.size()),
                   .profiles = {data, &data->profiles}};
  for (Index profile = 0; profile < count; ++profile) {
    found.p[profile] = kernel.half_width(profile) / (1 - data->left);
    found.log_p_gradient.row(profile) = kernel.log_half_width_gradient(profile);
  }
  return found;
}

void check_can_fit(const Survey& survey, const Formula& formula, const DetectionKernel& kernel) {
  if (kernel.form().key == KeyFunction::uniform && !formula.terms.empty())
    give_up("The uniform key has no scale for {} to act on. Use --key hn or hr with --scale.",
            in_quotes(formula.text));
  const Index bins = std::ssize(kernel.data().cells.first_row);
  const Index limit = survey.binned && formula.terms.empty()
                          ? std::min(survey.count(), std::max<Index>(2, bins + 1))
                          : survey.count();
  if (kernel.size() < limit) return;
  give_up("{} has {}, too many for {} in {}. Use a simpler model, or iruka bayes with a prior.",
          in_quotes(model_name(kernel.form().code(), formula)), count_of(kernel.size(), "parameter"),
          limit < survey.count() ? "so few bins" : count_of(survey.count(), "sighting"), survey.name);
}

DetectionFit fit_one(const Survey& survey, const Formula& formula,
                     const std::shared_ptr<const DetectionData>& data, const CurveRequest& request) {
  check_can_fit(survey, formula, DetectionKernel(data, request.form));
  DetectionFit fit{formula, request, data, fit_curve(data, request)};
  DetectionKernel& kernel = fit.curve.kernel;
  const Vector& at = fit.curve.optimum.at;
  fit.log_likelihood = kernel.log_likelihood(at) -
                       (survey.binned ? 0 : static_cast<double>(survey.count()) * std::log(survey.width));
  if (!std::isfinite(fit.log_likelihood))
    fail("{} could not be fitted to {}. Use a simpler model.", in_quotes(fit.name()), survey.name);

  const Inverse inverse = generalised_inverse(information_of(fit.curve));
  fit.detections = detections_of(kernel, data);
  fit.detections.covariance = inverse.matrix;
  fit.detections.errors =
      Errors::named(steady_source("detection", {detection_probabilities(kernel).sum(), inverse.matrix.sum()}),
                    steady_root(inverse.matrix));
  const LinearMap own = to_own_terms(kernel, kernel.size());
  fit.coefficients = {kernel.term_names(), product(own.map, at) + own.shift,
                      sandwich(own.map, inverse.matrix)};
  fit.doubts = doubts_of(survey, formula, fit.curve, request.min_shape, inverse.rank);
  fit.goodness = goodness_of_fit(survey, fit.curve);
  return fit;
}

}  // namespace

Detections Detections::by_sighting() const {
  if (!profiles) return *this;
  return {p(profiles->of_row), log_p_gradient(profiles->of_row, Eigen::all), covariance, errors};
}

Errors DetectionFit::coefficient_errors() const {
  return detections.errors.through(to_own_terms(curve.kernel, curve.kernel.size()).map);
}

std::string DetectionFit::name() const { return model_name(curve.kernel.form().code(), formula); }

std::string DetectionFit::in_words() const { return curve_in_words(curve.kernel.form(), formula); }

Vector detection_probabilities(const DetectionKernel& kernel) {
  const DetectionData& data = kernel.data();
  Vector p(data.x.size());
  for (Index i = 0; i < p.size(); ++i) p[i] = kernel.half_width(data.profiles.of_row[i]) / (1 - data.left);
  return p;
}

Detections detections_at(const DetectionFit& fit, const Covariates& covariates, Index count) {
  const auto data = std::make_shared<DetectionData>(*fit.data);
  data->profiles = find_profiles(covariates, fit.formula.columns(), count);
  data->rows = product(data->design.rows(covariates, count), data->transform);
  data->profile_rows = data->rows(data->profiles.first_row, Eigen::all);
  data->x = Vector::Zero(count);
  DetectionKernel kernel(data, fit.curve.kernel.form());
  kernel.integrate(fit.curve.optimum.at);
  return detections_of(kernel, data).by_sighting();
}

LinearMap to_own_terms(const DetectionKernel& kernel, Index size) {
  LinearMap own{Matrix::Identity(size, size), Vector::Zero(size)};
  if (kernel.scale_terms() == 0) return own;
  own.map.topLeftCorner(kernel.scale_terms(), kernel.scale_terms()) = kernel.data().transform;
  own.shift[0] = std::log(kernel.data().width);
  return own;
}

DetectionFits fit_detection(const Survey& survey, const Names& keys, const std::vector<Formula>& formulas,
                            const std::string& adjustment, double min_shape) {
  const Names codes = sorted_distinct(keys.empty() ? Names{"hn", "hr"} : keys);
  CurveRequest request = parse_adjustment(adjustment);
  request.min_shape = min_shape;
  DetectionFits all;
  for (const Formula& formula : formulas) {
    const auto data = std::make_shared<const DetectionData>(survey, formula);
    for (const std::string& code : codes) {
      request.form.key = parse_key(code);
      try {
        all.fits.push_back(fit_one(survey, formula, data, request));
      } catch (const Error& error) {
        all.failures.emplace_back(error.what());
        if (!concerns_one_fit(error) || all.failures.size() == formulas.size() * codes.size()) throw;
      }
    }
  }
  return all;
}

}  // namespace iruka::internal
