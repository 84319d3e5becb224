// The IUCN Red List's criteria A (reduction), C1 (small and declining), D (very small) and E (chance of
// extinction), version 3.1.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "base/keys.hpp"

namespace iruka::internal {

// So many generations, but no fewer than so many years, and no more than 100.
struct Span {
  int generations, least_years;

  [[nodiscard]] int years(double generation_time) const {
    return std::clamp(static_cast<int>(std::lround(generations * generation_time)), least_years, 100);
  }
};

struct Category {
  const char* name;
  double reduction;       // A: over three generations
  double small, decline;  // C1: fewer mature animals than the first, and the second within `decline_span`
  Span decline_span;
  double very_small;  // D: fewer mature animals than this
  double extinction;  // E: within `extinction_span`
  Span extinction_span;
};

// In rising order of threat.
inline constexpr std::array<Category, 3> categories{{{"VU", 0.3, 10'000, 0.1, {3, 10}, 1000, 0.1, {0, 100}},
                                                     {"EN", 0.5, 2500, 0.2, {2, 5}, 250, 0.2, {5, 20}},
                                                     {"CR", 0.8, 250, 0.25, {1, 3}, 50, 0.5, {3, 10}}}};

// Fewer animals than this are extinct.
constexpr double extinction_threshold = 2;

inline int three_generations(double generation_time) { return Span{3, 10}.years(generation_time); }

// The name of the highest category that is met, or "none".
template <class Meets>
const char* highest_category(const Meets& meets) {
  const char* highest = "none";
  for (const Category& category : categories)
    if (meets(category)) highest = category.name;
  return highest;
}

// What one criterion says, with the figure that decides it.
struct Verdict {
  const char* criterion;
  const char* category;
  Estimate figure;  // without a key
};

// Without their share, all animals count.
struct MatureAnimals {
  MatureAnimals(double abundance, std::optional<double> known_share)
      : count(abundance * known_share.value_or(1)), share(known_share) {}

  [[nodiscard]] Verdict criterion_d() const {
    return {"D", highest_category([&](const Category& one) { return count < one.very_small; }),
            point({}, count)};
  }

  double count;
  std::optional<double> share;
};

inline Labels category_labels(const char* criterion, const char* category) {
  return {{"criterion", criterion}, {"category", category}};
}

}  // namespace iruka::internal
