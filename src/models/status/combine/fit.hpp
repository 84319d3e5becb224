// The fitted model of `combine`, and the rows and the page that are made from it.
#pragma once

#include "iruka/combine.hpp"
#include "models/status/combine/reml.hpp"
#include "models/status/estimates/block_estimates.hpp"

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
  // The labels of the total that later stages take.
  [[nodiscard]] Labels current() const {
    return slope < 0 ? total_label() : total_label() + Labels{{"year", exact(last_year)}};
  }
};

struct CombinedFit {
  Terms terms;
  Reml model;
  Reml::Fit best;
};

// The name and the blocks of "FGH=F+G+H".
std::pair<std::string, Names> parse_area(const std::string& text);

// The model of the same estimates, with other terms.
using ModelOf = std::function<Reml(const Terms&)>;

void check_combined(Result& result, const BlockEstimates& estimates, const Terms& terms,
                    const ModelOf& model_of);
void add_combined_rows(Result& result, const CombinedFit& fit, const CombineOptions& options);
void present_combined(Result& result, const BlockEstimates& estimates, const CombinedFit& fit,
                      const CombineOptions& options);

}  // namespace iruka::internal::combine
