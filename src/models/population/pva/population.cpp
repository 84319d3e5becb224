#include "models/population/pva/population.hpp"

namespace iruka::internal::pva {
namespace {

double hazard_at(const std::vector<Band>& bands, Index place) {
  return std::find_if(bands.begin(), bands.end(), [&](const Band& band) { return place < band.to; })->hazard;
}

}  // namespace

void Population::start(Count size, const Vector& shares, Random& random) {
  std::vector<Count> sizes(shares.size());
  double cumulative = random.uniform();
  Count placed = 0;
  for (Index i = 0; i < shares.size(); ++i) {
    cumulative += static_cast<double>(size) * shares[i];
    sizes[i] = std::min(size, static_cast<Count>(cumulative)) - placed;
    placed += sizes[i];
  }
  free_.restart();
  free_.assign(sizes);
  pairs_.clear();
}

Count Population::count(Sex sex, int from_age) const {
  Count animals = free_.between(place(sex, from_age), place(sex + 1, 0));
  for (const Pairs& pairs : pairs_) {
    if (sex == female && pairs.mother_age >= from_age) animals += pairs.count;
    if (sex == pairs.calf_sex && pairs.calf_age >= from_age) animals += pairs.count;
  }
  return animals;
}

void Population::breed(double hazard, Random& random) {
  const Count males = count(male, life_.male_first_reproduction);
  const Count most = life_.monogamous || males == 0 ? males : most_animals;
  if (life_.dependent_years > 0) return breed_with_dependants(hazard, most, random);
  const Count calves = std::min(most, struck(count(female, life_.span.first_reproduction), hazard, random));
  const Count sons = struck(calves, male_hazard_, random);
  free_.add(place(female, 0), calves - sons);
  free_.add(place(male, 0), sons);
}

void Population::breed_with_dependants(double hazard, Count most, Random& random) {
  std::vector<Count> mothers(ages_);
  for (int age = life_.span.first_reproduction; age < ages_; ++age)
    mothers[age] = struck(free_[age], hazard, random);
  mothers = pick(std::move(mothers), most, random);
  for (int age = life_.span.first_reproduction; age < ages_; ++age) {
    if (mothers[age] == 0) continue;
    const Count sons = struck(mothers[age], male_hazard_, random);
    free_.add(age, -mothers[age]);
    if (sons > 0) pairs_.push_back({age, male, 0, sons});
    if (mothers[age] > sons) pairs_.push_back({age, female, 0, mothers[age] - sons});
  }
}

void Population::break_pairs(Pairs& pairs, Count mothers, Count calves) {
  pairs.count -= mothers + calves;
  if (calves > 0) free_.add(pairs.mother_age, calves);
}

void Population::die(const std::vector<Band>& bands, Random& random) {
  free_.thin(bands, random);
  for (Pairs& pairs : pairs_) {
    const Count mothers = struck(pairs.count, hazard_at(bands, pairs.mother_age), random);
    break_pairs(
        pairs, mothers,
        struck(pairs.count - mothers, hazard_at(bands, place(pairs.calf_sex, pairs.calf_age)), random));
  }
}

void Population::grow_older() {
  if (const Count oldest = free_[ages_ - 1]; oldest > 0) free_.add(ages_ - 1, -oldest);
  free_.shift();
  for (Pairs& pairs : pairs_) {
    const bool orphaned = ++pairs.mother_age == ages_;
    const bool weaned = ++pairs.calf_age >= life_.dependent_years;
    if (weaned) free_.add(place(pairs.calf_sex, pairs.calf_age), pairs.count);
    if (weaned && !orphaned) free_.add(pairs.mother_age, pairs.count);
    if (weaned || orphaned) pairs.count = 0;
  }
  std::erase_if(pairs_, [](const Pairs& pairs) { return pairs.count == 0; });
}

void Population::remove(Count number, const Selection& animals, Random& random) {
  std::vector<Count> left = free_.sizes();
  std::vector<Count> eligible;
  eligible.reserve(left.size() + 2 * pairs_.size());
  for (const Sex sex : {female, male}) {
    for (int age = 0; age < ages_; ++age)
      eligible.push_back(animals.has(sex, age) ? left[place(sex, age)] : 0);
  }
  for (const Pairs& pairs : pairs_) {
    eligible.push_back(animals.has(female, pairs.mother_age) ? pairs.count : 0);
    eligible.push_back(animals.has(pairs.calf_sex, pairs.calf_age) ? pairs.count : 0);
  }
  const std::vector<Count> taken = pick(std::move(eligible), number, random);
  auto next = taken.begin();
  for (Count& size : left) size -= *next++;
  free_.assign(left);
  for (Pairs& pairs : pairs_) {
    const Count mothers = *next++;
    const Count calves = *next++;
    // Some of the calves taken are those of the mothers taken.
    break_pairs(
        pairs, mothers,
        mothers == 0 || calves == 0 ? calves : pick({mothers, pairs.count - mothers}, calves, random)[1]);
  }
}

void Population::remove_each(double chance, const Selection& animals, Random& random) {
  std::vector<Band> bands;
  for (const Sex sex : {female, male}) {
    const Index from = place(sex, animals.from_age);
    const Index to = place(sex, std::min(animals.to_age, life_.span.max_age)) + 1;
    bands.insert(bands.end(), {{place(sex, 0), from},
                               {from, to, animals.sexes[sex] ? hazard_of(chance) : 0},
                               {to, place(sex + 1, 0)}});
  }
  die(bands, random);
}

}  // namespace iruka::internal::pva
