// Simulated surveys in which each school has its own half-normal scale.
#pragma once

#include "numerics/random/random.hpp"
#include "numerics/special/special.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {

struct School {
  double size, scale;
  int rough = 0;
};

struct SimulatedSurvey {
  std::string file;
  double animals;
};

// 20 lines cover the whole area, and each strip, 4 wide on a side, holds `schools` on average.
inline SimulatedSurvey survey_with(const std::function<School(Random&)>& school_at, double schools = 60,
                                   std::uint64_t seed = 1) {
  Random random(seed, Stream::simulation);
  std::string text = "Region.Label,Area,Sample.Label,Effort,distance,School size,rough\n";
  double animals = 0;
  for (int line = 0; line < 20; ++line) {
    const std::size_t before = text.size();
    for (auto left = random.poisson(schools); left > 0; --left) {
      const double x = 4 * random.uniform();
      const School school = school_at(random);
      animals += school.size;
      if (random.chance(std::exp(-square(x / school.scale) / 2)))
        text += fmt::format("A,8000,{},50,{:.4f},{},{}\n", line, x, school.size, school.rough);
    }
    if (text.size() == before) text += fmt::format("A,8000,{},50,,,\n", line);
  }
  return {file_of(text), animals};
}

inline SimulatedSurvey large_schools_seen_farther(double schools = 60, std::uint64_t seed = 1) {
  const auto school_at = [](Random& random) {
    const auto size = static_cast<double>(1 + random.negative_binomial(10, 2));
    return School{size, 0.3 * std::sqrt(size)};
  };
  return survey_with(school_at, schools, seed);
}

}  // namespace iruka::internal
