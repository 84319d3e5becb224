#include "models/population/pva/trial.hpp"

#include "numerics/special/special.hpp"

namespace iruka::internal::pva {
namespace {

// A fraction of an animal is one animal, with that chance.
Count round_at_random(double number, Random& random) { return static_cast<Count>(number + random.uniform()); }

}  // namespace

PvaModel::PvaModel(const PvaLife& given, Vector shares)
    : life(given), stable_shares(std::move(shares)), breeding(life.breeding) {
  std::vector<YearlyRate> tabled;
  const Index ages = life.span.max_age + 1;
  for (Index place = 0; place < 2 * ages; ++place) {
    const int sex = static_cast<int>(place / ages);
    const int age = static_cast<int>(place % ages);
    const YearlyRate& mortality = life.mortality[sex][age];
    if (!contains(tabled, mortality)) {
      tabled.push_back(mortality);
      tables.emplace_back(mortality);
    }
    Rate rate{index_of(tabled, mortality), -1};
    for (Index i = 0; i < std::ssize(life.fitted.animals); ++i)
      rate.fitted = life.fitted.animals[i].has(sex, age) ? i : rate.fitted;
    if (rates.empty() || rates.back() != rate) {
      rates.push_back(rate);
      bands.push_back({place, place});
    }
    ++bands.back().to;
  }
}

void PvaTrial::draw_fitted_rates(Random& random) {
  const FittedSurvival& fitted = model_.life.fitted;
  if (fitted.animals.empty()) return;
  Vector logits = fitted.logit_mean;
  for (Index k = 0; k < fitted.logit_root.cols(); ++k) logits += random.normal() * fitted.logit_root.col(k);
  for (std::size_t b = 0; b < scales_.size(); ++b) {
    if (const Index i = model_.rates[b].fitted; i >= 0)
      scales_[b] = softplus(-logits[i]) / softplus(-fitted.logit_mean[i]);
  }
}

void PvaTrial::remove(const Removal& removal, Random& random) {
  const Selection& animals = removal.animals;
  if (removal.number > 0) return population_.remove(round_at_random(removal.number, random), animals, random);
  std::vector<Band> bands;
  for (const Sex sex : {female, male}) {
    const Index from = population_.place(sex, animals.from_age);
    const Index to = population_.place(sex, std::min(animals.to_age, model_.life.span.max_age)) + 1;
    bands.insert(bands.end(), {{population_.place(sex, 0), from},
                               {from, to, animals.sexes[sex] ? hazard_of(removal.rate) : 0},
                               {to, population_.place(sex + 1, 0)}});
  }
  population_.die(bands, random);
}

void PvaTrial::live_a_year(int year, Random& random) {
  double breeding = model_.breeding.at(HazardTable::Quantile(random.normal()));
  const HazardTable::Quantile mortality_quantile(random.normal());
  double disaster = 0;
  for (const Catastrophe& catastrophe : model_.life.catastrophes) {
    if (!random.chance(catastrophe.chance)) continue;
    disaster += hazard_of(1 - catastrophe.survival);
    breeding = hazard_of(-std::expm1(-breeding) * catastrophe.breeding);
  }
  for (std::size_t b = 0; b < bands_.size(); ++b)
    bands_[b].hazard = scales_[b] * model_.tables[model_.rates[b].table].at(mortality_quantile) + disaster;

  population_.breed(breeding, random);
  population_.die(bands_, random);
  population_.grow_older();
  for (const Removal& removal : model_.life.removals) {
    if (year >= removal.from_year && year <= removal.to_year) remove(removal, random);
  }
}

std::optional<int> PvaTrial::run(Random& random, Vector& sizes) {
  const auto capacity = static_cast<Count>(model_.life.carrying_capacity.value_or(most_animals));
  draw_fitted_rates(random);
  population_.start(std::min(round_at_random(sizes[0], random), most_animals), model_.stable_shares, random);

  sizes.setZero();
  std::optional<int> one_sex;
  for (int year = 0; year < sizes.size(); ++year) {
    if (year > 0) live_a_year(year, random);
    Count females = population_.count(female);
    Count males = population_.count(male);
    if (year > 0 && females + males > capacity) {
      population_.remove(females + males - capacity, {}, random);
      females = population_.count(female);
      males = population_.count(male);
    }
    sizes[year] = static_cast<double>(females + males);
    if (!one_sex && (females == 0 || males == 0)) one_sex = year;
    if (females + males == 0) break;
  }
  return one_sex;
}

}  // namespace iruka::internal::pva
