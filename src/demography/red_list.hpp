// The IUCN Red List's criteria A4 (reduction) and E (chance of extinction), version 3.1.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace iruka {

struct Category {
  const char* name;
  double reduction;   // A4: over three generations
  double extinction;  // E: within `years`
  int generations, least_years;

  [[nodiscard]] int years(double generation_time) const {
    return std::clamp(static_cast<int>(std::lround(generations * generation_time)), least_years, 100);
  }
};

// In rising order of threat.
constexpr std::array<Category, 3> categories{
    {{"VU", 0.3, 0.1, 0, 100}, {"EN", 0.5, 0.2, 5, 20}, {"CR", 0.8, 0.5, 3, 10}}};

// Fewer animals than this are extinct.
constexpr double extinction_threshold = 2;

inline int three_generations(double generation_time) { return categories.back().years(generation_time); }

// The highest category that a reduction meets.
inline const char* reduction_category(double reduction) {
  const char* name = "none";
  for (const Category& category : categories) name = reduction >= category.reduction ? category.name : name;
  return name;
}

constexpr const char* red_list_note = "The Red List reading informs an assessment. It is not a listing.";

}  // namespace iruka
