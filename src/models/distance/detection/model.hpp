// The detection function and the likelihood of distances (Buckland et al. 2001; Marques and Buckland 2003).
// Distances are in units of the truncation distance, and log sigma = z' beta for the covariates z.
#pragma once

#include <numbers>

#include "models/distance/detection/curve_form.hpp"
#include "models/distance/detection/distances.hpp"
#include "numerics/autodiff/integral.hpp"

namespace iruka::internal {

template <class T>
struct Curve {
  const CurveForm& form;
  T sigma, theta;
  Point<T> a;
};

// That of sighting i. The parameters are beta, log theta and a, each only if the form has it.
template <class T>
Curve<T> curve_of(const DetectionData& data, const CurveForm& form, Point<T> at, Index i) {
  const Index betas = form.key == KeyFunction::uniform ? 0 : data.rows.cols();
  const T log_sigma = linear_predictor(data.rows, i, at.first(betas));
  if (form.key != KeyFunction::hazard_rate) return {form, exp(log_sigma), 1, at.subspan(betas)};
  return {form, exp(log_sigma), exp(at[betas]), at.subspan(betas + 1)};
}

template <class T>
T key_at(const Curve<T>& curve, double x) {
  if (curve.form.key == KeyFunction::uniform || x == 0) return 1;
  if (curve.form.key == KeyFunction::half_normal) return exp(-square(x / curve.sigma) / 2);
  return 1 - exp(-exp(-curve.theta * log(x / curve.sigma)));  // 1 - exp(-(x / sigma)^-theta)
}

// b_j(x). Hermite polynomials follow He_k+1 = x He_k - k He_k-1.
inline double series_term(const CurveForm& form, Index j, double x) {
  if (form.series == Series::cosine) return cos(form.orders[j] * std::numbers::pi * x);
  if (form.series == Series::polynomial) return pow(x, form.orders[j]);
  double before = 0;
  double hermite = 1;
  for (int k = 0; k < form.orders[j]; ++k) before = std::exchange(hermite, x * hermite - k * before);
  return hermite;
}

// g(x) = key(x) (1 + sum of a_j b_j(x)), scaled so that g(0) = 1.
template <class T>
T g_at(const Curve<T>& curve, double x) {
  T series = 1;
  T on_line = 1;
  for (Index j = 0; j < std::ssize(curve.form.orders); ++j) {
    series += curve.a[j] * series_term(curve.form, j, x);
    on_line += curve.a[j] * series_term(curve.form, j, 0);
  }
  return key_at(curve, x) * series / on_line;
}

template <class T>
T area_under(const Curve<T>& curve, double from, double to) {
  return integral<T>([&](double x) { return g_at(curve, x); }, from, to);
}

// log f(x) = log(g(x) / w), where w is the area under g over the strip. In bins, the bin's area replaces g.
template <class T>
T log_distance_density(const DetectionData& data, const Curve<T>& curve, Index i) {
  const T seen =
      data.bin_to.empty() ? g_at(curve, data.x[i]) : area_under(curve, data.bin_from[i], data.bin_to[i]);
  return log(seen / area_under(curve, data.left, 1));
}

template <class T>
T distance_log_likelihood(const DetectionData& data, const CurveForm& form, Point<T> at) {
  T sum = 0;
  for (Index i = 0; i < data.x.size(); ++i) sum += log_distance_density(data, curve_of(data, form, at, i), i);
  return sum;
}

}  // namespace iruka::internal
