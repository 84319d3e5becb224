// The IUCN Red List's criteria A (reduction), C1 (small and declining), D (very small) and E (chance of
// extinction), version 3.1.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "stage/rows/rows.hpp"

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

// Adds the row `mature_animals` and the reading of criterion D. Without their share, all animals count.
double add_mature_animals(Result& result, double abundance, std::optional<double> mature_share);
// Sentences that give the `red_list` rows' verdict, and name the criteria that were not assessed.
std::string red_list_verdict(const Result& result, const Names& assessed);
// Notes on how to read the criteria.
void add_red_list_notes(Result& result);

}  // namespace iruka::internal
