#include "models/distance/detection/key_kernel.hpp"

#include <algorithm>
#include <numbers>

#include "numerics/simd/vector_math.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {
namespace {

constexpr Index nodes = Quadrature::size;
// Below this v the hazard-rate is 1 to rounding.
constexpr double lowest_v = -3.6;
constexpr Index tabled_panels = 48;

// The hazard-rate at the nodes of unit panels in v, times the weights.
const std::vector<double>& weighted_hazard() {
  static const std::vector<double> table = [] {
    std::vector<double> values;
    for (Index panel = 0; panel < tabled_panels; ++panel) {
      for (int k = 0; k < nodes; ++k) {
        const double v = lowest_v + static_cast<double>(panel) + gauss_legendre().nodes[k];
        values.push_back(-std::expm1(-std::exp(-v)) * gauss_legendre().weights[k]);
      }
    }
    return values;
  }();
  return table;
}

// Where the panel that starts at x should end; infinite once the rest of the curve is negligible.
double panel_end(const KeyCurve& curve, double from, double x) {
  const double scale = std::exp(curve.log_scale);
  if (curve.key == KeyFunction::half_normal) {
    return (x * x - from * from) / (2 * scale * scale) > 40 ? HUGE_VAL
                                                            : x + scale / std::max(1.0, x / scale / 2);
  }
  const double shoulder = scale * std::exp(lowest_v / curve.shape);
  if (x < shoulder) return shoulder;
  if ((curve.shape - 1) * std::log(x / std::max(scale, from)) > 40 && x > scale) return HUGE_VAL;
  return std::max(x * std::exp(std::min(1 / curve.shape, 1.0)), 1e-300);
}

}  // namespace

KeyValue KeyCurve::at(double x) const {
  if (key == KeyFunction::uniform || x <= 0) return {1, 0, 0};
  if (key == KeyFunction::half_normal) {
    const double z2 = x * x * std::exp(-2 * log_scale);
    const double g = std::exp(-z2 / 2);
    return {g, g * z2, 0};
  }
  const double t = shape * (log_scale - std::log(x));
  const double u = std::exp(std::min(t, 6.0));
  const double slope = u * std::exp(-u);
  return {-std::expm1(-u), slope * shape, slope * t};
}

void KeyCurve::for_each_node(double from, double to, double longest,
                             const std::function<void(double, double)>& visit) const {
  const Quadrature& rule = gauss_legendre();
  for (double x = from; x < to;) {
    const double natural = key == KeyFunction::uniform ? to : panel_end(*this, from, x);
    if (natural == HUGE_VAL || !(natural > x)) return;
    const double end = std::min({natural, x + longest, to});
    for (int k = 0; k < nodes; ++k) visit(x + (end - x) * rule.nodes[k], (end - x) * rule.weights[k]);
    x = end;
  }
}

KeyValue KeyCurve::area(double from, double to) const {
  if (key == KeyFunction::uniform) return {to - from, 0, 0};
  if (key == KeyFunction::half_normal) {
    const double unit = std::numbers::sqrt2 * std::exp(log_scale);
    const double a = from / unit;
    const double b = to / unit;
    const double value = unit / (2 * std::numbers::inv_sqrtpi) *
                         (a < 1 ? std::erf(b) - std::erf(a) : std::erfc(a) - std::erfc(b));
    return {value, value - to * std::exp(-b * b) + from * std::exp(-a * a), 0};
  }
  KeyValue sum;
  for_each_node(from, to, 1, [&](double x, double weight) {
    const KeyValue g = at(x);
    sum = {sum.value + weight * g.value, sum.by_scale + weight * g.by_scale,
           sum.by_shape + weight * g.by_shape};
  });
  return sum;
}

void HazardRateAreas::sum_panels(double shape, Index panels) {
  const Quadrature& rule = gauss_legendre();
  std::array<double, 2 * nodes> powers{};
  for (int k = 0; k < nodes; ++k) powers[k] = rule.nodes[k] / shape;
  powers[nodes] = lowest_v / shape;
  powers[nodes + 1] = 1 / shape;
  vector_math().exp(powers.data(), powers.data(), 2 * nodes);

  double edge_power = powers[nodes];
  below_.resize(panels + 1);
  below_[0] = {shape * edge_power, shape * edge_power * (lowest_v - shape)};
  const double* table = weighted_hazard().data();
  for (Index panel = 0; panel < panels; ++panel, edge_power *= powers[nodes + 1]) {
    Sums own;
    for (int k = 0; k < nodes; ++k) {
      const double term = table[panel * nodes + k] * powers[k];
      own = {own.plain + term, own.times_v + term * rule.nodes[k]};
    }
    const double edge = lowest_v + static_cast<double>(panel);
    below_[panel + 1] = {below_[panel].plain + edge_power * own.plain,
                         below_[panel].times_v + edge_power * (own.times_v + edge * own.plain)};
  }
}

// With V = -theta log sigma, w = sigma / theta * F(V), where F is the integral of g e^(v / theta) up to V.
void HazardRateAreas::compute(double shape, const double* log_scales, Index count, KeyValue* areas) {
  const Quadrature& rule = gauss_legendre();
  constexpr auto last_panel = static_cast<double>(tabled_panels - 1);
  const auto reach = [&](Index i) { return std::clamp(-shape * log_scales[i] - lowest_v, 0.0, last_panel); };
  if (!(shape > 0 && shape < 1e6) ||
      !std::all_of(log_scales, log_scales + count, [](double value) { return std::abs(value) < 600; })) {
    std::fill_n(areas, count, KeyValue{NAN, NAN, NAN});
    return;
  }

  // Each scale has the nodes of its last, partial panel; then come the values at its end.
  for (std::vector<double>* list : {&exponents_, &minus_v_, &g_}) list->resize(count * (nodes + 1));
  Index panels = 0;
  for (Index i = 0; i < count; ++i) {
    const auto whole = static_cast<Index>(reach(i));
    const double start = lowest_v + static_cast<double>(whole);
    const double length = reach(i) - static_cast<double>(whole);
    panels = std::max(panels, whole);
    for (int k = 0; k < nodes; ++k) minus_v_[i * nodes + k] = -(start + length * rule.nodes[k]);
    for (int k = 0; k < nodes; ++k) exponents_[i * nodes + k] = minus_v_[i * nodes + k] * (-1 / shape);
    minus_v_[count * nodes + i] = shape * log_scales[i];
    exponents_[count * nodes + i] = log_scales[i];
  }
  vector_math().inverse_cloglog(minus_v_.data(), g_.data(), std::ssize(g_));
  vector_math().exp(exponents_.data(), exponents_.data(), std::ssize(g_));
  sum_panels(shape, panels);

  for (Index i = 0; i < count; ++i) {
    if (reach(i) == 0 || reach(i) == last_panel || shape < 0.25) {
      areas[i] = KeyCurve{KeyFunction::hazard_rate, log_scales[i], shape}.area(0, 1);
      continue;
    }
    const auto whole = static_cast<Index>(reach(i));
    const double length = reach(i) - static_cast<double>(whole);
    Sums sums = below_[whole];
    for (Index k = 0, at = i * nodes; k < nodes; ++k, ++at) {
      const double term = length * rule.weights[k] * g_[at] * exponents_[at];
      sums = {sums.plain + term, sums.times_v - term * minus_v_[at]};
    }
    const double factor = exponents_[count * nodes + i] / shape;
    const double g_end = g_[count * nodes + i];
    const double w = factor * sums.plain;
    areas[i] = {w, w - g_end, -w - g_end * log_scales[i] - factor * sums.times_v / shape};
  }
}

}  // namespace iruka::internal
