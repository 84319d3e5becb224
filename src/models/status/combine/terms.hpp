// The columns of the model's X.
#pragma once

#include "base/text.hpp"
#include "models/status/combine/whitening.hpp"

namespace iruka::internal::combine {

// A column for each block, then for the closing mode and the trend where the model has them.
struct Terms {
  Names blocks;
  BlockDesign design;
  std::vector<Vector> basis;  // orthonormal, of what the blocks leave of the other columns
  Index mode = -1, slope = -1;
  double middle_year = 0, last_year = 0;

  // The new column's place, or -1 if the others already explain it, and it is left out.
  Index append(const Vector& column);
  [[nodiscard]] Index freedom() const { return design.others.rows() - design.size(); }
};

}  // namespace iruka::internal::combine
