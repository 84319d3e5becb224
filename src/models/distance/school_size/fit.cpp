#include "models/distance/school_size/fit.hpp"

#include "models/distance/school_size/kernel.hpp"
#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal {

Coefficients fit_sizes(const Survey& survey, const Vector& g) {
  const auto groups = std::count_if(survey.sightings.begin(), survey.sightings.end(),
                                    [](const Sighting& one) { return one.own && one.size > 1; });
  if (groups < 3) return {};
  // A flat detection function leaves nothing to regress on.
  SizeKernel kernel(survey, g.maxCoeff() - g.minCoeff() > 0.05);
  const LogDensity density = [&](const Vector& at, Vector& gradient) {
    return kernel.log_likelihood(at.data(), g, gradient.data());
  };
  Bounds bounds = Bounds::symmetric(kernel.size(), 30);
  const Index last = kernel.size() - 1;
  bounds.upper[last] = 10;
  bounds.lower[last] = -10;
  const Optimum optimum = maximise(density, kernel.start(), bounds,
                                   1e-10 * std::max(1.0, static_cast<double>(survey.count()) / 1000));
  // Mean and dispersion are orthogonal, so the latter can be set aside even where it is on its bound.
  const Matrix information = observed_information(density, optimum.at);
  const bool poisson = optimum.at[last] > 7;
  const Inverse inverse =
      generalised_inverse(poisson ? Matrix(information.topLeftCorner(last, last)) : information);
  if (!optimum.converged || inverse.rank < inverse.matrix.rows() ||
      inverse.matrix.diagonal().head(last).maxCoeff() > 1e3)
    return {};
  Names terms = kernel.term_names();
  terms.pop_back();
  return {terms, optimum.at.head(last), inverse.matrix.topLeftCorner(last, last)};
}

}  // namespace iruka::internal
