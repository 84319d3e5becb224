// The animals of one trial. Those of one sex and age are alike, so they are counted and not listed, though
// each has its own fate. Classes run through the females' ages from 0, and then the males'.
#pragma once

#include "models/population/pva/cohorts.hpp"
#include "models/population/pva/life.hpp"

namespace iruka::internal::pva {

class Population {
 public:
  explicit Population(const PvaLife& life)
      : life_(life),
        ages_(life.span.max_age + 1),
        free_(2 * ages_),
        male_hazard_(hazard_of(life.male_births)) {}

  // Shares out the animals between the classes, each rounded up or down without bias.
  void start(Count size, const Vector& shares, Random& random);
  void breed(double hazard, Random& random);

  void die(const std::vector<Band>& bands, Random& random);
  void grow_older();
  void remove(Count number, const Selection& animals, Random& random);
  void remove_each(double chance, const Selection& animals, Random& random);

  [[nodiscard]] Count count(Sex sex, int from_age = 0) const;

 private:
  // Mothers of one age, each with a dependent calf of one sex and age.
  struct Pairs {
    int mother_age, calf_sex, calf_age;
    Count count;
  };

  [[nodiscard]] Index place(int sex, int age) const { return sex * ages_ + age; }
  void breed_with_dependants(double hazard, Count most, Random& random);
  // Mothers die with their calves; others lose a calf and are free again.
  void break_pairs(Pairs& pairs, Count mothers, Count calves);

  const PvaLife& life_;
  Index ages_;
  Cohorts free_;  // animals outside pairs
  std::vector<Pairs> pairs_;
  double male_hazard_;
};

}  // namespace iruka::internal::pva
