#include "models/distance/detection/curve_search.hpp"

#include "models/distance/detection/monotone_kernel.hpp"
#include "numerics/random/random.hpp"
#include "numerics/special/quantile.hpp"

namespace iruka::internal {
namespace {

using Data = std::shared_ptr<const DetectionData>;
constexpr int most_adjustments = 5;
// A fit is a spike if it multiplies the abundance by more than this: by putting the zeros back, or by
// adjusting its key.
constexpr double most_from_zeros = 1.5;
constexpr double most_from_adjustments = 2;

Vector start_at(const DetectionKernel& kernel, double scale, double shape) {
  Vector start = Vector::Zero(kernel.size());
  if (kernel.scale_terms() > 0) start[0] = std::log(std::max(scale, 1e-5));
  if (kernel.key_terms() > kernel.scale_terms()) start[kernel.scale_terms()] = std::log(shape);
  return start;
}

// The hazard-rate often has several peaks: a spike, a shoulder, and a cliff at any gap in the distances.
// They matter most with few sightings, where more starts also cost least.
std::vector<Vector> key_starts(const DetectionKernel& kernel) {
  std::vector<double> distances = to_list(kernel.data().x);
  const auto at_share = [&](double share) { return quantile(distances, share); };
  const Index count = std::ssize(distances);
  std::vector<Vector> starts{start_at(kernel, 1.3 * at_share(0.5), 2.5)};
  if (count > 20'000) return starts;
  starts.push_back(start_at(kernel, 1, 2.5));
  if (kernel.form().key == KeyFunction::hazard_rate) {
    starts.push_back(start_at(kernel, at_share(0.1), 1));
    starts.push_back(start_at(kernel, at_share(0.8), 6));
  }
  if (count > 300) return starts;
  if (kernel.form().key == KeyFunction::hazard_rate) {
    starts.push_back(start_at(kernel, at_share(0.02), 0.5));
    for (const double share : {0.5, 0.7, 0.85, 0.95, 1.0})
      starts.push_back(start_at(kernel, at_share(share), 15));
  }
  // Fixed, so that the fit does not depend on the user's seed.
  Random random(0, Stream::starts);
  const Index plain = std::ssize(starts);
  for (Index i = 0; kernel.scale_terms() > 1 && i < 4 * plain + 16; ++i) {
    Vector start = starts[i % plain];
    for (Index j = 1; j < kernel.scale_terms(); ++j) start[j] = (i < 4 * plain ? 0.7 : 3) * random.normal();
    // A wide start may suit a curve that is flat for most sightings.
    if (i >= 4 * plain) start[0] += 4 * random.uniform();
    starts.push_back(start);
  }
  return starts;
}

bool holds(const Constraints& constraints, const Vector& at) {
  Vector values(monotonicity_points);
  Matrix slopes(monotonicity_points, at.size());
  constraints(at, values, slopes);
  return values.maxCoeff() < 1e-7;
}

struct Limits {
  Bounds bounds;
  double most_schools = HUGE_VAL;

  [[nodiscard]] bool allow(DetectionKernel& kernel, const Vector& at) const {
    if (most_schools == HUGE_VAL) return true;
    // With far fewer schools than sightings, g(0) has fallen towards 0.
    const double schools = kernel.implied_schools(at);
    return schools <= most_schools && schools >= kernel.weights().sum() / 2;
  }
};

// The highest peak within the limits. Its value is minus infinity if there is none.
Optimum best_of(DetectionKernel& kernel, const std::vector<Vector>& starts, const Limits& limits,
                const std::function<Optimum(const Vector&)>& climb) {
  Optimum best{starts[0]};
  for (const Vector& start : starts) {
    Optimum found = climb(start);
    if (found.beats(best) && limits.allow(kernel, found.at)) best = std::move(found);
  }
  return best;
}

// Sets the fit's optimum, under the constraint if the free one rises.
void search(CurveFit& fit, std::vector<Vector> starts, const Limits& limits) {
  DetectionKernel& kernel = fit.kernel;
  fit.optimum = best_of(kernel, starts, limits, [&](const Vector& start) {
    return maximise(std::ref(kernel), start, limits.bounds);
  });
  fit.constrained = false;
  if (kernel.form().orders.empty() || kernel.scale_terms() > 1) return;
  const Constraints monotone = rises_of(kernel);
  if (fit.optimum.converged && holds(monotone, fit.optimum.at)) return;

  fit.constrained = true;
  if (std::isfinite(fit.optimum.value)) starts.push_back(fit.optimum.at);
  fit.optimum = best_of(kernel, starts, limits, [&](const Vector& start) {
    return maximise_constrained(std::ref(kernel), start, limits.bounds, monotonicity_points, monotone);
  });
}

// The uniform key cannot narrow, and a plain half-normal cannot without losing the other sightings.
bool zeros_can_spike(const DetectionKernel& kernel) {
  return kernel.data().lifted_log_x.size() > 0 && kernel.key_terms() > 0 && kernel.size() > 1;
}

// Goes from the peak of the lifted distances to that of the distances as given, unless it is a spike.
void put_zeros_back(CurveFit& fit, Limits limits) {
  const Optimum lifted = fit.optimum;
  const bool constrained = fit.constrained;
  limits.most_schools =
      std::min(limits.most_schools, most_from_zeros * fit.kernel.implied_schools(lifted.at));
  search(fit, {lifted.at}, limits);
  fit.lifted = !std::isfinite(fit.optimum.value) || (lifted.converged && !fit.optimum.converged);
  if (!fit.lifted) return;
  fit.optimum = {lifted.at, fit.kernel.log_likelihood(lifted.at), lifted.converged};
  fit.constrained = constrained;
}

// Without any peak, the fit is the first start, and has not converged.
void fit_from(CurveFit& fit, const std::vector<Vector>& starts, double min_shape,
              double most_schools = HUGE_VAL) {
  const Limits limits{detection_bounds(fit.kernel, min_shape), most_schools};
  fit.kernel.lift_zeros(zeros_can_spike(fit.kernel));
  search(fit, starts, limits);
  fit.kernel.lift_zeros(false);
  if (!std::isfinite(fit.optimum.value)) {
    fit.optimum = {starts[0], fit.kernel.log_likelihood(starts[0])};
  } else if (zeros_can_spike(fit.kernel)) {
    put_zeros_back(fit, limits);
  }
}

// Adjustments can take over a hazard-rate's tail, and leave its scale free to shrink onto the nearest
// distances. With covariates nothing holds g above 0, and so they can cancel the area of either key.
double most_schools_adjusted(const Data& data, const CurveFit& simpler) {
  if (simpler.kernel.key_terms() < 2) return HUGE_VAL;
  DetectionKernel key(data, {simpler.kernel.form().key});
  key.set_weights(simpler.kernel.weights());
  return most_from_adjustments * key.implied_schools(simpler.key_only);
}

CurveFit fit_adjusted(const Data& data, const CurveForm& form, double min_shape, const CurveFit& simpler) {
  CurveFit fit{DetectionKernel(data, form), {}, simpler.key_only};
  DetectionKernel& kernel = fit.kernel;
  kernel.set_weights(simpler.kernel.weights());
  std::vector<Vector> starts{Vector::Zero(kernel.size())};
  starts[0].head(simpler.optimum.at.size()) = simpler.optimum.at;
  for (const double scale : {0.3, 1.0}) {
    if (kernel.key_terms() > 0) starts.push_back(start_at(kernel, scale, 2.5));
  }
  fit_from(fit, starts, min_shape, most_schools_adjusted(data, simpler));
  return fit;
}

// Orders go up as in Distance: cosines from 2 and polynomials from 4, or from 1 and 2 with the uniform key.
int next_order(const CurveForm& form) {
  const int step = form.series == Series::cosine ? 1 : 2;
  return step + (form.orders.empty() ? (form.key == KeyFunction::uniform ? 0 : step) : form.orders.back());
}

CurveFit add_adjustments(const Data& data, const CurveRequest& request, CurveFit fit) {
  fit.key_only = fit.optimum.at;
  if (!request.form.orders.empty()) return fit_adjusted(data, request.form, request.min_shape, fit);
  CurveForm form = request.form;
  while (request.select_orders && std::ssize(form.orders) < most_adjustments &&
         fit.kernel.size() + 2 < data->x.size()) {
    form.orders.push_back(next_order(form));
    CurveFit larger = fit_adjusted(data, form, request.min_shape, fit);
    if (!larger.optimum.converged || larger.aic() >= fit.aic()) break;
    fit = std::move(larger);
  }
  return fit;
}

}  // namespace

CurveRequest parse_adjustment(const std::string& text) {
  if (text.empty() || text == "none") return {};
  const auto [name, orders] = split_once(text, ':').value_or(std::pair{text, ""});
  const Index series = index_of(Names{"cos", "herm", "poly"}, name);
  if (series < 0)
    refuse("--adjust cannot be {}. Choose cos, herm or poly, alone or with orders as in cos:2,3.",
           in_quotes(text));
  CurveRequest request{{.series = static_cast<Series>(series)}, orders.empty()};
  for (const std::string& piece : orders.empty() ? Names() : split(orders, ',')) {
    const double order = parse_number(piece).value_or(0);
    if (order < 1 || order > 20 || order != std::floor(order) || contains(request.form.orders, order))
      refuse("--adjust has the order {}. Give different whole numbers from 1 to 20.", in_quotes(piece));
    request.form.orders.push_back(static_cast<int>(order));
  }
  std::sort(request.form.orders.begin(), request.form.orders.end());
  return request;
}

Bounds detection_bounds(const DetectionKernel& kernel, double min_shape) {
  Bounds bounds = Bounds::symmetric(kernel.size(), 1000);
  bounds.lower.head(kernel.scale_terms()).setConstant(-12);
  bounds.upper.head(kernel.scale_terms()).setConstant(12);
  if (kernel.key_terms() > kernel.scale_terms()) {
    bounds.lower[kernel.scale_terms()] = std::log(min_shape);
    bounds.upper[kernel.scale_terms()] = std::log(50);
  }
  return bounds;
}

CurveFit fit_curve(const Data& data, const CurveRequest& request) {
  CurveFit fit{DetectionKernel(data, {request.form.key})};
  fit_from(fit, key_starts(fit.kernel), request.min_shape);
  return add_adjustments(data, request, std::move(fit));
}

CurveFit refit_curve(const Data& data, const CurveRequest& request, const Vector& weights,
                     const CurveFit& earlier) {
  CurveFit fit{DetectionKernel(data, {request.form.key})};
  fit.kernel.set_weights(weights);
  std::vector<Vector> starts{earlier.key_only, start_at(fit.kernel, 0.5, 2.5)};
  if (request.form.key == KeyFunction::hazard_rate)
    starts.insert(starts.end(), {start_at(fit.kernel, 0.8, 10), start_at(fit.kernel, 0.1, 1)});
  fit_from(fit, starts, request.min_shape);
  if (!fit.optimum.converged) fit_from(fit, key_starts(fit.kernel), request.min_shape);
  return add_adjustments(data, request, std::move(fit));
}

}  // namespace iruka::internal
