#include "models/population/pva/hazards.hpp"

#include "numerics/special/special.hpp"

namespace iruka::internal::pva {

HazardTables::HazardTables(const PvaLife& life) : fitted(life.fitted), breeding(life.breeding) {
  std::vector<YearlyRate> tabled;
  const Index ages = life.span.max_age + 1;
  for (Index place = 0; place < 2 * ages; ++place) {
    const int sex = static_cast<int>(place / ages);
    const int age = static_cast<int>(place % ages);
    const YearlyRate& yearly = life.mortality[sex][age];
    if (!contains(tabled, yearly)) {
      tabled.push_back(yearly);
      mortality.emplace_back(yearly);
    }
    Rate rate{index_of(tabled, yearly), -1};
    for (Index i = 0; i < std::ssize(fitted.animals); ++i)
      rate.fitted = fitted.animals[i].has(sex, age) ? i : rate.fitted;
    if (rates.empty() || rates.back() != rate) {
      rates.push_back(rate);
      bands.push_back({place, place});
    }
    ++bands.back().to;
  }
}

void Hazards::draw_fitted_rates(Random& random) {
  const FittedSurvival& fitted = tables_.fitted;
  if (fitted.animals.empty()) return;
  Vector logits = fitted.logit_mean;
  for (Index k = 0; k < fitted.logit_root.cols(); ++k) logits += random.normal() * fitted.logit_root.col(k);
  for (std::size_t b = 0; b < scales_.size(); ++b) {
    if (const Index i = tables_.rates[b].fitted; i >= 0)
      scales_[b] = softplus(-logits[i]) / softplus(-fitted.logit_mean[i]);
  }
}

}  // namespace iruka::internal::pva
