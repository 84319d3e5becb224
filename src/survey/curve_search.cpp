#include "survey/curve_search.hpp"

#include "core/figures.hpp"
#include "inference/quantile.hpp"
#include "inference/random.hpp"

namespace iruka {
namespace {

using Data = std::shared_ptr<const DetectionData>;
constexpr int most_adjustments = 5;
constexpr Index monotonicity_points = 40;

Vector start_at(const DetectionModel& model, double scale, double shape) {
  Vector start = Vector::Zero(model.size());
  if (model.scale_terms() > 0) start[0] = std::log(std::max(scale, 1e-5));
  if (model.key_terms() > model.scale_terms()) start[model.scale_terms()] = std::log(shape);
  return start;
}

// The hazard-rate often has several peaks: a spike, a shoulder, and a cliff at any gap in the distances.
// They matter most with few sightings, where more starts also cost least.
std::vector<Vector> key_starts(const DetectionModel& model) {
  std::vector<double> distances = to_list(model.data().x);
  const auto at_share = [&](double share) { return quantile(distances, share); };
  const Index count = std::ssize(distances);
  std::vector<Vector> starts{start_at(model, 1.3 * at_share(0.5), 2.5)};
  if (count > 20'000) return starts;
  starts.push_back(start_at(model, 1, 2.5));
  if (model.form().key == KeyFunction::hazard_rate) {
    starts.push_back(start_at(model, at_share(0.1), 1));
    starts.push_back(start_at(model, at_share(0.8), 6));
  }
  if (count > 300) return starts;
  if (model.form().key == KeyFunction::hazard_rate) {
    starts.push_back(start_at(model, at_share(0.02), 0.5));
    for (const double share : {0.5, 0.7, 0.85, 0.95, 1.0})
      starts.push_back(start_at(model, at_share(share), 15));
  }
  // Fixed, so that the fit does not depend on the user's seed.
  Random random(0, Stream::starts);
  const Index plain = std::ssize(starts);
  for (Index i = 0; model.scale_terms() > 1 && i < 4 * plain + 16; ++i) {
    Vector start = starts[i % plain];
    for (Index j = 1; j < model.scale_terms(); ++j) start[j] = (i < 4 * plain ? 0.7 : 3) * random.normal();
    // A wide start may suit a curve that is flat for most sightings.
    if (i >= 4 * plain) start[0] += 4 * random.uniform();
    starts.push_back(start);
  }
  return starts;
}

// A distance rounded to 0 gives the hazard-rate a likelihood without bound, as its scale shrinks to a
// spike. So the peaks are compared with such distances lifted, and the best is then fitted to them as given.
Optimum best_of(DetectionModel& model, const std::vector<Vector>& starts) {
  const Bounds bounds = detection_bounds(model);
  const bool lifted = model.form().key == KeyFunction::hazard_rate && model.data().lifted_log_x.size() > 0;
  model.lift_zeros(lifted);
  Optimum best{starts[0]};
  for (const Vector& start : starts) {
    Optimum found = maximise(std::ref(model), start, bounds);
    if (found.beats(best)) best = std::move(found);
  }
  model.lift_zeros(false);
  return lifted ? maximise(std::ref(model), best.at, bounds) : best;
}

// The rises of g from point to point, and -g at the end: none may be positive.
Vector rises(const DetectionModel& model, const Vector& at) {
  Vector values(monotonicity_points);
  double last = 0;
  const std::vector<double> points = evenly_spaced(0, 1, monotonicity_points);
  for (Index k = 0; k < monotonicity_points; ++k) {
    const double g = model.curve(at, 0, points[k]);
    if (k > 0) values[k - 1] = g - last;
    last = g;
  }
  values[monotonicity_points - 1] = -last;
  return values;
}

CurveFit fit_adjusted(const Data& data, const CurveForm& form, const CurveFit& simpler) {
  CurveFit fit{DetectionModel(data, form), {}, simpler.key_only};
  DetectionModel& model = fit.model;
  model.set_weights(simpler.model.weights());
  std::vector<Vector> starts{Vector::Zero(model.size())};
  starts[0].head(simpler.optimum.at.size()) = simpler.optimum.at;
  for (const double scale : {0.3, 1.0}) {
    if (model.key_terms() > 0) starts.push_back(start_at(model, scale, 2.5));
  }
  fit.optimum = best_of(model, starts);
  if (model.scale_terms() > 1 || (fit.optimum.converged && rises(model, fit.optimum.at).maxCoeff() < 1e-7))
    return fit;

  const Constraints monotone = [&](const Vector& at, Vector& values, Matrix& slopes) {
    values = rises(model, at);
    slopes = jacobian([&](const Vector& point) { return rises(model, point); }, at);
  };
  starts.push_back(fit.optimum.at);
  Vector unused(model.size());
  fit.optimum = {starts[0], model(starts[0], unused)};
  for (const Vector& start : starts) {
    Optimum found =
        maximise_constrained(std::ref(model), start, detection_bounds(model), monotonicity_points, monotone);
    if (found.beats(fit.optimum)) fit.optimum = std::move(found);
  }
  fit.constrained = true;
  return fit;
}

// Orders go up as in Distance: cosines from 2 and polynomials from 4, or from 1 and 2 with the uniform key.
int next_order(const CurveForm& form) {
  const int step = form.series == Series::cosine ? 1 : 2;
  return step + (form.orders.empty() ? (form.key == KeyFunction::uniform ? 0 : step) : form.orders.back());
}

CurveFit add_adjustments(const Data& data, const CurveRequest& request, CurveFit fit) {
  fit.key_only = fit.optimum.at;
  if (!request.form.orders.empty()) return fit_adjusted(data, request.form, fit);
  CurveForm form = request.form;
  while (request.select_orders && std::ssize(form.orders) < most_adjustments &&
         fit.model.size() + 2 < data->x.size()) {
    form.orders.push_back(next_order(form));
    CurveFit larger = fit_adjusted(data, form, fit);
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

Bounds detection_bounds(const DetectionModel& model) {
  Bounds bounds = Bounds::symmetric(model.size(), 1000);
  bounds.lower.head(model.scale_terms()).setConstant(-12);
  bounds.upper.head(model.scale_terms()).setConstant(12);
  if (model.key_terms() > model.scale_terms()) {
    bounds.lower[model.scale_terms()] = std::log(0.25);
    bounds.upper[model.scale_terms()] = std::log(50);
  }
  return bounds;
}

CurveFit fit_curve(const Data& data, const CurveRequest& request) {
  CurveFit fit{DetectionModel(data, {request.form.key})};
  fit.optimum = best_of(fit.model, key_starts(fit.model));
  return add_adjustments(data, request, std::move(fit));
}

CurveFit refit_curve(const Data& data, const CurveRequest& request, const Vector& weights,
                     const CurveFit& earlier) {
  CurveFit fit{DetectionModel(data, {request.form.key})};
  fit.model.set_weights(weights);
  std::vector<Vector> starts{earlier.key_only, start_at(fit.model, 0.5, 2.5)};
  if (request.form.key == KeyFunction::hazard_rate)
    starts.insert(starts.end(), {start_at(fit.model, 0.8, 10), start_at(fit.model, 0.1, 1)});
  fit.optimum = best_of(fit.model, starts);
  if (!fit.optimum.converged) fit.optimum = best_of(fit.model, key_starts(fit.model));
  return add_adjustments(data, request, std::move(fit));
}

}  // namespace iruka
