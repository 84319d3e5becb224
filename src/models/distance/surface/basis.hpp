// The columns of a surface's terms, at the segments or anywhere else.
#pragma once

#include "models/distance/surface/input/sites.hpp"
#include "models/distance/surface/input/terms.hpp"
#include "numerics/linear/design.hpp"
#include "numerics/splines/thin_plate.hpp"

namespace iruka::internal::surface {

// With one variable, every y is 0.
std::vector<Location> points_of(const Smooth& smooth, const Covariates& covariates);

struct SmoothBasis {
  Smooth smooth;
  ThinPlate spline;
  Index first = 0;  // of its columns: the penalised ones, and then a straight line in each variable
  Vector means, scales;

  [[nodiscard]] Index size() const { return means.size(); }
  [[nodiscard]] Matrix rows(const std::vector<Location>& points) const {
    return standardised(spline.rows(points));
  }
  [[nodiscard]] Matrix standardised(Matrix columns) const;
};

// The linear terms come first, with the intercept. Over the segments every other column has the mean 0.
class Basis {
 public:
  Basis(const Terms& terms, const Sites& segments);

  [[nodiscard]] Matrix rows(const Covariates& covariates, Index count) const;

  Design linear;
  Matrix linear_transform;  // the formula's own coefficients are this times the model's
  std::vector<SmoothBasis> smooths;
  Matrix of_segments;

 private:
  void refuse_repeated_terms() const;
};

}  // namespace iruka::internal::surface
