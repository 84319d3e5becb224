// The schools in a strip, and which of them observers see.
#pragma once

#include "simulate/design.hpp"

namespace iruka::internal::simulate {

// The covariates of a school, and what they do.
struct Conditions {
  Names values;
  double share = 1;
  double on_scale = 0, on_platforms = 0;  // added to log sigma, and to each platform's logit
};

struct School {
  double distance;
  std::int64_t size;
  const Conditions* conditions;
  std::array<bool, 2> seen_by;
};

class SightingProcess {
 public:
  SightingProcess(const Node& design, Random& random);

  // A school at a uniform distance within the strip, or nothing if it is missed.
  std::optional<School> observe(Random& random) const;
  // The chance that a school in the strip is seen.
  [[nodiscard]] double mean_detection() const;
  // Adds the true g(0) and coefficients, as far as a fit has the same.
  void add_truth(std::vector<Estimate>& truth) const;

  [[nodiscard]] double width() const { return width_; }
  [[nodiscard]] double mean_size() const { return mean_size_; }
  [[nodiscard]] bool has_sizes() const { return has_sizes_; }
  [[nodiscard]] bool has_platforms() const { return has_platforms_; }
  [[nodiscard]] const Names& covariates() const { return covariates_; }

 private:
  void read_covariates(const Node& design, Random& random);
  [[nodiscard]] double curve(double distance, const Conditions& conditions, double size) const;
  // For platform 1, platform 2 and either.
  [[nodiscard]] std::array<double, 3> platform_chances(double distance, const Conditions& conditions) const;
  std::int64_t draw_size(double factor, Random& random) const;

  double width_, scale_, shape_ = 0;  // a shape of 0 is the half-normal
  double g0_;
  Names covariates_;
  std::vector<Conditions> conditions_{{}};
  bool has_sizes_, has_platforms_;
  double mean_size_ = 1, dispersion_ = 1, size_bias_ = 0, size_slope_ = 0;
  double intercept_ = 0, by_distance_ = 0, second_platform_ = 0;
};

// The key function at distance / scale.
double key_curve(double relative_distance, double shape);
// Its integral from 0 to `width`.
double effective_half_width(double scale, double shape, double width);

}  // namespace iruka::internal::simulate
