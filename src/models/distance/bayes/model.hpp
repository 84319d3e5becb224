// The posterior of detection and school size (Kanaji et al. 2023, eqs 1 to 6):
//
//   sum log(g(x_i | z_i) / w(z_i))  +  sum log NegBin(s_i - 1 | exp(a1 + a2 g(x_i | z_i)), phi)  +  log prior
//
// The encounter rates exp(b_j) share no parameter with it, and have their own in encounter/model.hpp. A block
// of area A_j then holds N_j = A_j exp(b_j) s mean(1 / w) / (2 g(0)), with s the size on the line (eq. 4).
#pragma once

#include "models/distance/detection/model.hpp"
#include "models/distance/school_size/model.hpp"

namespace iruka::internal::bayes {

struct Normal {
  double mean, sd;
};

// The prior of a term that --prior lacks. That of a covariate of the scale, with the values z, lets its usual
// range change the scale about e-fold, whatever its unit.
inline Normal default_prior(const std::string& term, const Vector& z, double truncation) {
  if (term == "scale:(Intercept)") return {log(truncation / 2), 1};
  if (term == "log_shape") return {log(2.5), 0.5};
  if (term == "size:(Intercept)") return {2, 2.5};
  if (term == "size:g") return {0, 1};
  if (term == "size:log_dispersion") return {0, 2};
  if ((z.array() == 0 || z.array() == 1).all()) return {0, 1};
  const double sd = sqrt((z.array() - z.mean()).square().mean());
  return {0, sd > 1e-9 * abs(z[0]) ? 0.5 / sd : 1 / abs(z[0])};
}

struct Model {
  const Survey& survey;
  const DetectionData& distances;
  CurveForm form;
  Index size_terms;  // the last of the parameters; 0 without a model of size
  LinearMap own;     // to the formula's terms and the survey's unit
  Vector mean;       // of the multivariate normal prior, in those
  Matrix precision;
};

template <class T>
T log_prior(const Model& model, Point<T> at) {
  const Index count = std::ssize(at);
  std::vector<T> offset;
  for (Index j = 0; j < count; ++j) {
    offset.emplace_back(model.own.shift[j] - model.mean[j]);
    for (Index k = 0; k < count; ++k) offset[j] += model.own.map(j, k) * at[k];
  }
  T sum = 0;
  for (Index j = 0; j < count; ++j) {
    for (Index k = 0; k < count; ++k) sum -= offset[j] * model.precision(j, k) * offset[k] / 2;
  }
  return sum;
}

// Groups that share a detection function differ in size, so only the survey's own sightings give theirs.
template <class T>
T log_sighting_density(const Model& model, Point<T> at, Index i) {
  const Sighting& sighting = model.survey.sightings[i];
  const Curve<T> curve = curve_of(model.distances, model.form, at, i);
  T sum = log_distance_density(model.distances, curve, i);
  if (model.size_terms > 0 && sighting.own)
    sum += log_size_probability(at.last(model.size_terms), sighting.size, g_at(curve, model.distances.x[i]));
  return sum;
}

template <class T>
T log_posterior(const Model& model, Point<T> at) {
  T sum = log_prior(model, at);
  for (Index i = 0; i < model.survey.count(); ++i) sum += log_sighting_density(model, at, i);
  return sum;
}

}  // namespace iruka::internal::bayes
