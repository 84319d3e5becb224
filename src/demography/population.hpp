// The animals of one trial. Those of one sex and age are alike, so they are counted and not listed: each
// still has its own fate, and memory does not grow with their number.
#pragma once

#include "demography/pva_life.hpp"
#include "inference/random.hpp"

namespace iruka {

using Count = std::int64_t;

// Binomial counts for chances given as hazards. It draws the gap to the next animal that is struck, so
// the cost goes with the events and not with the animals.
class Fate {
 public:
  explicit Fate(Random& random) : random_(random), gap_(random.exponential()) {}

  Count struck(Count animals, double hazard) {
    const double exposure = static_cast<double>(animals) * hazard;
    if (exposure > many_events) return random_.binomial(animals, -std::expm1(-hazard));
    if (gap_ < exposure) return count_events(animals, hazard);
    gap_ -= exposure;
    return 0;
  }

  // Picks `number` animals at random from classes of these sizes, and returns how many from each.
  std::vector<Count> pick(std::vector<Count> sizes, Count number);
  Random& random() { return random_; }

 private:
  static constexpr double many_events = 16;

  Count count_events(Count animals, double hazard);

  Random& random_;
  double gap_;  // the hazard still to pass before the next event
};

class Population {
 public:
  explicit Population(const PvaLife& life) : life_(life), ages_(life.span.max_age + 1), free_(2 * ages_), male_hazard_(hazard_of(life.male_births)) {}

  // Shares out the animals by sex and age, each class rounded up or down without bias.
  void start(Count size, const Vector& shares, Random& random);
  void breed(double hazard, Fate& fate);
  // Hazards are by sex and age, as in start().
  void die(const std::vector<double>& hazards, Fate& fate);
  void grow_older();
  void remove(Count number, const Selection& animals, Fate& fate);

  [[nodiscard]] Count count(Sex sex, int from_age = 0) const;

 private:
  // Mothers of one age, each with a dependent calf of one sex and age.
  struct Pairs {
    int mother_age, calf_sex, calf_age;
    Count count;
  };

  Count& free(int sex, int age) { return free_[sex * ages_ + age]; }
  void breed_with_dependants(double hazard, Count most, Fate& fate);
  // Mothers die with their calves; others lose a calf and are free again.
  void break_pairs(Pairs& pairs, Count mothers, Count calves);

  const PvaLife& life_;
  int ages_;
  std::vector<Count> free_;  // animals outside pairs
  std::vector<Pairs> pairs_;
  double male_hazard_;
};

}  // namespace iruka
