// Zerbini et al. (2019), for many draws side by side. The stock is that of stock/model.hpp.
//
//   r ~ uniform,  N[Y] ~ uniform,  u ~ uniform(0, 1),  each loss factor ~ normal
//   C[t] = the sum over the year's rows of (catch + u (catch_max - catch)) factor
//   log abundance ~ normal(log N[t], Sigma),  log index ~ normal(log q N[t], log(1 + cv^2))
//
// K follows from r, N[Y] and the catches, so it has no prior of its own and no Jacobian. Each q is at its
// best value.
#pragma once

#include "models/management/depletion/data.hpp"
#include "models/management/stock/kernel.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::depletion {

struct Parameters {
  // From standard normals, with a row for each draw.
  Parameters(const Data& data, const Matrix& normals) : u(Array::Zero(normals.rows())) {
    Index next = 0;
    const auto uniform = [&](const std::vector<double>& range) {
      return Array(range[0] + (range[1] - range[0]) * normals.col(next++).unaryExpr(&normal_cdf).array());
    };
    r = uniform(data.r_range);
    size = uniform(data.abundance_range).max(1e-9);
    if (data.has_ranges) u = uniform({0, 1});
    for (const CatchSource& source : data.sources) {
      Array& factor = factors.emplace_back(Array::Constant(normals.rows(), source.factor.mean));
      if (source.factor.sd > 0) factor = (factor + source.factor.sd * normals.col(next++).array()).max(0);
    }
  }

  static Index count(const Data& data) {
    const auto is_uncertain = [](const CatchSource& source) { return source.factor.sd > 0; };
    return (data.has_ranges ? 3 : 2) + std::count_if(data.sources.begin(), data.sources.end(), is_uncertain);
  }

  [[nodiscard]] Array killed(const Data& data, int year) const {
    if (year >= data.future) return Array::Constant(r.size(), data.future_catch);
    Array sum = Array::Zero(r.size());
    for (std::size_t s = 0; s < factors.size(); ++s) {
      const CatchSource& source = data.sources[s];
      sum += (source.least[year - data.first_year] + u * source.extra[year - data.first_year]) * factors[s];
    }
    return sum;
  }

  Array r, size, u;  // `size` is N[Y]
  std::vector<Array> factors;
};

// log estimate - log N, with a column for each draw. `sizes` has a column for each year.
inline Matrix log_residuals(const Data& data, const Surveys& surveys, const Eigen::ArrayXXd& sizes) {
  Matrix residuals(surveys.size(), sizes.rows());
  for (Index i = 0; i < residuals.rows(); ++i)
    residuals.row(i) = (surveys.estimates[i] / sizes.col(surveys.years[i] - data.first_year)).log();
  return residuals;
}

// For each draw, the best log q of an index.
inline Matrix log_scales(const Surveys& index, const Matrix& residuals) {
  const Vector weights = index.covariance.diagonal().cwiseInverse();
  return product(weights.transpose(), residuals) / weights.sum();
}

// A stock that was gone before the data end could not have given its catches.
inline Vector log_likelihood(const Data& data, const Eigen::ArrayXXd& sizes) {
  Vector sum = Vector::Zero(sizes.rows());
  for (const Series& series : data.series) {
    Matrix residuals = log_residuals(data, series.surveys, sizes);
    if (!series.index.empty()) residuals.rowwise() -= log_scales(series.surveys, residuals).row(0);
    sum -= product(series.whitening, residuals).colwise().squaredNorm() / 2;
  }
  return (sizes.col(data.future - data.first_year) > 0).select(sum, -infinity);
}

}  // namespace iruka::internal::depletion
