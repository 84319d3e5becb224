// One trial of the individual-based model, in VORTEX's order of events (Hashimoto 2015, III-2).
#pragma once

#include "models/population/pva/population.hpp"

namespace iruka::internal::pva {

// What all trials share.
struct PvaModel {
  PvaModel(const PvaLife& given, Vector shares);

  // Where a band's mortality comes from.
  struct Rate {
    Index table;
    Index fitted;  // the place in life.fitted, or -1
    bool operator==(const Rate&) const = default;
  };

  const PvaLife& life;
  Vector stable_shares;
  HazardTable breeding;
  std::vector<HazardTable> tables;
  std::vector<Band> bands;  // of classes with the same mortality
  std::vector<Rate> rates;  // for each band
};

class PvaTrial {
 public:
  explicit PvaTrial(const PvaModel& model)
      : model_(model), population_(model.life), bands_(model.bands), scales_(bands_.size(), 1) {}

  // Fills the sizes after the first. Returns the first year with one sex left, if there is one.
  std::optional<int> run(Random& random, Vector& sizes);

 private:
  void draw_fitted_rates(Random& random);
  void live_a_year(int year, Random& random);
  void remove(const Removal& removal, Random& random);

  const PvaModel& model_;
  Population population_;
  std::vector<Band> bands_;
  std::vector<double> scales_;  // of each band's hazard, in this trial
};

}  // namespace iruka::internal::pva
