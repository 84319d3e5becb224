// The life history that `pva` simulates, with two sexes.
#pragma once

#include "iruka/pva.hpp"
#include "models/population/life/life_history.hpp"
#include "models/population/pva/yearly_rate.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal::pva {

enum Sex : int { female, male };

// Some of the animals, by sex and age.
struct Selection {
  std::array<bool, 2> sexes{true, true};
  int from_age = 0, to_age = 1000;

  [[nodiscard]] bool has(int sex, int age) const { return sexes[sex] && age >= from_age && age <= to_age; }
};

struct Catastrophe {
  double chance, survival, breeding;  // the last two multiply that year's rates
};

struct Removal {
  Selection animals;
  double number, rate;  // one of the two is 0
  int from_year, to_year;
};

// Survival rates that a fit estimated, as a normal on the logit scale.
struct FittedSurvival {
  std::vector<Selection> animals;
  Vector logit_mean;
  Matrix logit_root;  // times its transpose, the covariance
};

struct PvaLife {
  Lifespan span;
  int male_first_reproduction = 0, dependent_years = 0;
  bool monogamous = false;
  double male_births = 0.5;
  std::optional<double> carrying_capacity;
  YearlyRate breeding;
  std::array<std::vector<YearlyRate>, 2> mortality;  // by sex and age
  std::vector<Catastrophe> catastrophes;
  std::vector<Removal> removals;
  FittedSurvival fitted;

  // Each age's female calves times the chance of reaching it, from age 1.
  [[nodiscard]] Vector lifetime_offspring() const;
  // The stable shares of the ages from 0, females and then males. There are no calves at the count.
  [[nodiscard]] Vector stable_shares(double growth) const;
  // The part of those shares that is old enough to breed.
  [[nodiscard]] double mature_share(const Vector& shares) const;
};

Names pva_keys();
PvaLife read_pva_life(const Node& file, const PvaOptions& options, Record record);

// Replaces mean mortalities by those of --survival, and keeps their uncertainty in `life.fitted`.
void take_fitted_survival(PvaLife& life, const PvaOptions& options, Record record);
void check_survival_for(const std::string& text);

}  // namespace iruka::internal::pva
