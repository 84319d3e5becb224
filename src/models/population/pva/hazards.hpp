// A life history's yearly rates as hazards, in the form that trials draw them.
#pragma once

#include "models/population/pva/cohorts.hpp"
#include "models/population/pva/life.hpp"

namespace iruka::internal::pva {

// What all trials share.
struct HazardTables {
  explicit HazardTables(const PvaLife& life);

  // Where a band's mortality comes from.
  struct Rate {
    Index table;
    Index fitted;  // the place in life.fitted, or -1
    bool operator==(const Rate&) const = default;
  };

  const FittedSurvival& fitted;
  HazardTable breeding;
  std::vector<HazardTable> mortality;
  std::vector<Band> bands;  // of classes with the same mortality
  std::vector<Rate> rates;  // for each band
};

// Those of one trial, in a year whose rates lie at the quantile of a standard normal z.
class Hazards {
 public:
  explicit Hazards(const HazardTables& tables)
      : tables_(tables), bands_(tables.bands), scales_(bands_.size(), 1) {}

  // Draws the logits of the survival rates that a fit estimated, and scales their hazards to match.
  void draw_fitted_rates(Random& random);

  [[nodiscard]] double breeding(double z) const { return tables_.breeding.at(HazardTable::Quantile(z)); }
  // With `extra` added at every age. Valid until the next call.
  const std::vector<Band>& death(double z, double extra) {
    const HazardTable::Quantile quantile(z);
    for (std::size_t b = 0; b < bands_.size(); ++b)
      bands_[b].hazard = scales_[b] * tables_.mortality[tables_.rates[b].table].at(quantile) + extra;
    return bands_;
  }

 private:
  const HazardTables& tables_;
  std::vector<Band> bands_;
  std::vector<double> scales_;
};

}  // namespace iruka::internal::pva
