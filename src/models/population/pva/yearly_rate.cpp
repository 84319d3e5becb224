#include "models/population/pva/yearly_rate.hpp"

#include "numerics/special/special.hpp"

namespace iruka::internal::pva {
namespace {

double logit_quantile(double a, double b, double z) {
  const auto [value, rest] = beta_quantile(a, b, z);
  return std::log(std::max(value, 1e-300) / std::max(rest, 1e-300));
}

}  // namespace

HazardTable::HazardTable(const YearlyRate& rate)
    : hazards_(2 * static_cast<Index>(reach) * per_unit + 2, hazard_of(rate.mean)) {
  if (rate.sd < 1e-7) return;
  const double size = rate.mean * (1 - rate.mean) / (rate.sd * rate.sd) - 1;
  const double a = rate.mean * size;
  const double b = size - a;
  // The logit of the quantile is smooth in z, and the more so the larger the shapes, so a cubic through a few
  // exact points gives the rest.
  const Index stride = std::min(a, b) > 100 ? 2 * per_unit : std::min(a, b) > 1 ? per_unit / 2 : 1;
  std::vector<double> exact;
  for (Index i = 0; i < std::ssize(hazards_); i += stride)
    exact.push_back(logit_quantile(a, b, static_cast<double>(i) / per_unit - reach));
  for (Index i = 0; i < std::ssize(hazards_); ++i) {
    const Index first = std::clamp<Index>(i / stride - 1, 0, std::ssize(exact) - 4);
    const double x = static_cast<double>(i - first * stride) / static_cast<double>(stride);
    const double* y = &exact[first];
    hazards_[i] = softplus(((x - 2) * (x - 3) * (3 * x * y[1] - (x - 1) * y[0]) +
                            x * (x - 1) * ((x - 2) * y[3] - 3 * (x - 3) * y[2])) /
                           6);
  }
}

}  // namespace iruka::internal::pva
