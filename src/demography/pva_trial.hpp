// One trial of the individual-based model, in VORTEX's order of events (Hashimoto 2015, III-2).
#pragma once

#include "demography/population.hpp"

namespace iruka {

// A population is held to this, however it grows.
constexpr Count most_animals = 1'000'000'000;

// What all trials share.
struct PvaModel {
  PvaModel(const PvaLife& given, double growth);

  // Ages of one sex that have the same mortality.
  struct Band {
    Index from, to;  // places in the list by sex and age
    Index table;
    Index fitted;  // the place in life.fitted, or -1
  };

  const PvaLife& life;
  Vector stable_shares;
  HazardTable breeding;
  std::vector<HazardTable> tables;
  std::vector<Band> bands;
};

class PvaTrial {
 public:
  explicit PvaTrial(const PvaModel& model) : model_(model), population_(model.life), hazards_(model.stable_shares.size()), scales_(model.bands.size(), 1) {}

  // Fills the sizes after the first. Returns the first year with one sex left, if there is one.
  std::optional<int> run(Random& random, Vector& sizes);

 private:
  void draw_fitted_rates(Random& random);
  void live_a_year(int year, Fate& fate);
  void remove(const Removal& removal, Fate& fate);

  const PvaModel& model_;
  Population population_;
  std::vector<double> hazards_;
  std::vector<double> scales_;  // of each band's hazard, in this trial
};

}  // namespace iruka
