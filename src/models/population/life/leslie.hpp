// A Leslie matrix over the ages 0 to max_age, with survival borrowed from other species (Hashimoto 2015,
// II-1).
#pragma once

#include "iruka/growth.hpp"
#include "models/population/life/life_history.hpp"
#include "numerics/linear/matrix.hpp"
#include "numerics/random/random.hpp"
#include "stage/handoff/growth_rates.hpp"

namespace iruka::internal {

// The root of the Euler-Lotka equation: the sum of offspring[x] / growth^(x + 1) is 1. It is 0 without
// offspring.
double lotka_root(const Vector& offspring);
// The mean of x + 1 over those offspring.
double mean_age_of_parents(const Vector& offspring);

struct Leslie {
  Vector survival;  // P_x
  Vector calves;    // female calves for each female; F_x = P_x calves_x

  // F_x times the chance of reaching age x.
  [[nodiscard]] Vector lifetime_offspring() const;
  [[nodiscard]] double growth() const { return lotka_root(lifetime_offspring()); }
  // Shares that sum to 1.
  [[nodiscard]] Vector stable_ages(double growth) const;
  // The offspring still to come at each age, discounted by `growth`.
  [[nodiscard]] Vector future_offspring(double growth) const;
  // Moves the numbers at each age on by a year.
  void advance(Vector& numbers) const;
};

class BorrowedLife {
 public:
  BorrowedLife(const Node& file, const GrowthOptions& options, Record record);

  // For each age on its own, picks a source and draws from its normal within (0, 1]. Each thread is faster
  // with a copy of its own, which shares no cache line with what another writes.
  [[nodiscard]] Leslie draw(Random& random) const;
  // The file's, or else that of the mean life table.
  [[nodiscard]] double generation_time() const { return generation_time_; }
  // The share of the animals that are old enough to breed, at the stable ages of the mean life table.
  [[nodiscard]] double mature_share() const { return mature_share_; }
  [[nodiscard]] LifeSummary summary() const { return {generation_time_, mature_share_}; }
  [[nodiscard]] int max_age() const { return static_cast<int>(calves_.size()) - 1; }
  [[nodiscard]] const std::string& methods() const { return methods_; }

 private:
  struct Borrowed {
    std::vector<double> mean, sd;
  };

  std::vector<Borrowed> sources_;
  Vector calves_;
  double generation_time_ = 0, mature_share_ = 0;
  std::string methods_;
};

void declare_leslie(OptionSet& set, GrowthOptions& options, const Names& results_for_file = {});

}  // namespace iruka::internal
