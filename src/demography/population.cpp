#include "demography/population.hpp"

namespace iruka {
namespace {

Count sum_of(const std::vector<Count>& counts) { return std::reduce(counts.begin(), counts.end()); }

}  // namespace

Count Fate::count_events(Count animals, double hazard) {
  const double per_hazard = 1 / hazard;
  Count events = 0;
  do {
    animals -= std::min(animals, static_cast<Count>(gap_ * per_hazard) + 1);
    ++events;
    gap_ = random_.exponential();
  } while (gap_ < static_cast<double>(animals) * hazard);
  gap_ -= static_cast<double>(animals) * hazard;
  return events;
}

std::vector<Count> Fate::pick(std::vector<Count> sizes, Count number) {
  Count total = sum_of(sizes);
  if (number >= total) return sizes;
  std::vector<Count> picked(sizes.size());
  std::vector<Count> round(sizes.size());
  // Many are taken by a binomial that aims a little short, which treats all animals alike; the last few one by one.
  while (number > 40) {
    const double aim = (static_cast<double>(number) - 2 * std::sqrt(static_cast<double>(number))) / static_cast<double>(total);
    for (std::size_t i = 0; i < sizes.size(); ++i) round[i] = random_.binomial(sizes[i], aim);
    const Count taken = sum_of(round);
    if (taken > number) continue;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      sizes[i] -= round[i];
      picked[i] += round[i];
    }
    number -= taken;
    total -= taken;
  }
  for (; number > 0; --number) {
    std::size_t i = 0;
    for (Count place = random_.below(total--); place >= sizes[i]; ++i) place -= sizes[i];
    --sizes[i];
    ++picked[i];
  }
  return picked;
}

void Population::start(Count size, const Vector& shares, Random& random) {
  pairs_.clear();
  double cumulative = random.uniform();
  Count placed = 0;
  for (std::size_t i = 0; i < free_.size(); ++i) {
    cumulative += static_cast<double>(size) * shares[static_cast<Index>(i)];
    free_[i] = std::min(size, static_cast<Count>(cumulative)) - placed;
    placed += free_[i];
  }
}

Count Population::count(Sex sex, int from_age) const {
  const auto first = free_.begin() + Index{sex} * ages_;
  Count animals = std::reduce(first + from_age, first + ages_);
  for (const Pairs& pairs : pairs_) {
    if (sex == female && pairs.mother_age >= from_age) animals += pairs.count;
    if (sex == pairs.calf_sex && pairs.calf_age >= from_age) animals += pairs.count;
  }
  return animals;
}

void Population::breed(double hazard, Fate& fate) {
  const Count males = count(male, life_.male_first_reproduction);
  const Count most = life_.monogamous || males == 0 ? males : INT64_MAX;
  if (life_.dependent_years > 0) return breed_with_dependants(hazard, most, fate);
  const Count calves = std::min(most, fate.struck(count(female, life_.span.first_reproduction), hazard));
  free(male, 0) = fate.struck(calves, male_hazard_);
  free(female, 0) = calves - free(male, 0);
}

void Population::breed_with_dependants(double hazard, Count most, Fate& fate) {
  std::vector<Count> mothers(ages_);
  for (int age = life_.span.first_reproduction; age < ages_; ++age) mothers[age] = fate.struck(free(female, age), hazard);
  mothers = fate.pick(std::move(mothers), most);
  for (int age = life_.span.first_reproduction; age < ages_; ++age) {
    const Count sons = fate.struck(mothers[age], male_hazard_);
    free(female, age) -= mothers[age];
    if (sons > 0) pairs_.push_back({age, male, 0, sons});
    if (mothers[age] > sons) pairs_.push_back({age, female, 0, mothers[age] - sons});
  }
}

void Population::break_pairs(Pairs& pairs, Count mothers, Count calves) {
  pairs.count -= mothers + calves;
  free(female, pairs.mother_age) += calves;
}

void Population::die(const std::vector<double>& hazards, Fate& fate) {
  for (std::size_t i = 0; i < free_.size(); ++i) free_[i] -= fate.struck(free_[i], hazards[i]);
  for (Pairs& pairs : pairs_) {
    const Count mothers = fate.struck(pairs.count, hazards[pairs.mother_age]);
    break_pairs(pairs, mothers, fate.struck(pairs.count - mothers, hazards[pairs.calf_sex * ages_ + pairs.calf_age]));
  }
}

void Population::grow_older() {
  std::shift_right(free_.begin(), free_.end(), 1);
  free(female, 0) = free(male, 0) = 0;
  for (Pairs& pairs : pairs_) {
    const bool orphaned = ++pairs.mother_age == ages_;
    const bool weaned = ++pairs.calf_age >= life_.dependent_years;
    if (weaned) free(pairs.calf_sex, pairs.calf_age) += pairs.count;
    if (weaned && !orphaned) free(female, pairs.mother_age) += pairs.count;
    if (weaned || orphaned) pairs.count = 0;
  }
  std::erase_if(pairs_, [](const Pairs& pairs) { return pairs.count == 0; });
}

void Population::remove(Count number, const Selection& animals, Fate& fate) {
  std::vector<Count> sizes;
  sizes.reserve(free_.size() + 2 * pairs_.size());
  for (int i = 0; i < 2 * ages_; ++i) sizes.push_back(animals.has(i / ages_, i % ages_) ? free_[i] : 0);
  for (const Pairs& pairs : pairs_) {
    sizes.push_back(animals.has(female, pairs.mother_age) ? pairs.count : 0);
    sizes.push_back(animals.has(pairs.calf_sex, pairs.calf_age) ? pairs.count : 0);
  }
  const std::vector<Count> taken = fate.pick(std::move(sizes), number);
  auto next = taken.begin();
  for (Count& animals_left : free_) animals_left -= *next++;
  for (Pairs& pairs : pairs_) {
    const Count mothers = *next++;
    const Count calves = *next++;
    // Some of the calves taken are those of the mothers taken.
    break_pairs(pairs, mothers, mothers == 0 || calves == 0 ? calves : fate.pick({mothers, pairs.count - mothers}, calves)[1]);
  }
}

}  // namespace iruka
