// One trial of the individual-based model, in VORTEX's order of events (Hashimoto 2015, III-2).
//
// Each year's breeding and mortality are drawn from beta distributions, and one quantile serves all the
// mortalities. Chances p are held as hazards, -log(1 - p). population.hpp gives each animal its fate.
#pragma once

#include "models/population/pva/hazards.hpp"
#include "models/population/pva/population.hpp"

namespace iruka::internal::pva {

// A fraction of an animal is one animal, with that chance.
inline Count round_at_random(double number, Random& random) {
  return static_cast<Count>(number + random.uniform());
}

inline void live_a_year(const PvaLife& life, Hazards& hazards, int year, Population& animals,
                        Random& random) {
  double breeding = hazards.breeding(random.normal());
  const double z_mortality = random.normal();
  double disaster = 0;
  for (const Catastrophe& catastrophe : life.catastrophes) {
    if (!random.chance(catastrophe.chance)) continue;
    disaster += hazard_of(1 - catastrophe.survival);
    breeding = hazard_of(-std::expm1(-breeding) * catastrophe.breeding);
  }
  animals.breed(breeding, random);
  animals.die(hazards.death(z_mortality, disaster), random);
  animals.grow_older();
  for (const Removal& removal : life.removals) {
    if (year < removal.from_year || year > removal.to_year) continue;
    if (removal.number > 0)
      animals.remove(round_at_random(removal.number, random), removal.animals, random);
    else
      animals.remove_each(removal.rate, removal.animals, random);
  }
}

// Fills the sizes from the first. Returns the first year with one sex left, if there is one.
inline std::optional<int> run_trial(const PvaLife& life, const Vector& stable_shares, Hazards& hazards,
                                    Population& animals, Random& random, Vector& sizes) {
  const auto capacity = static_cast<Count>(life.carrying_capacity.value_or(most_animals));
  hazards.draw_fitted_rates(random);
  animals.start(std::min(round_at_random(sizes[0], random), most_animals), stable_shares, random);
  sizes.setZero();
  std::optional<int> one_sex;
  for (int year = 0; year < sizes.size(); ++year) {
    if (year > 0) live_a_year(life, hazards, year, animals, random);
    Count females = animals.count(female);
    Count males = animals.count(male);
    if (year > 0 && females + males > capacity) {
      animals.remove(females + males - capacity, {}, random);
      females = animals.count(female);
      males = animals.count(male);
    }
    sizes[year] = static_cast<double>(females + males);
    if (!one_sex && (females == 0 || males == 0)) one_sex = year;
    if (females + males == 0) break;
  }
  return one_sex;
}

}  // namespace iruka::internal::pva
