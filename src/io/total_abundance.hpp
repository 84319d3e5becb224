// The abundance of the whole population, from an earlier result.
#pragma once

#include "io/earlier.hpp"

namespace iruka {

// NOAA's guidelines take an estimate to be out of date after this many years.
constexpr int longest_life = 8;

// The stages that give an abundance for the whole population.
const Names& abundance_stages();

struct TotalAbundance {
  Estimate row;
  std::vector<double> draws;    // empty where there are none
  std::optional<double> n_min;  // where the stage has its own rule for it
  std::string years;            // that it stands for, as in "2019" or "2015 to 2019"; empty if not known
};

// The total of an abundance result: the latest where there are several years. Warns in `into` if the surveys
// are too old for its year.
TotalAbundance total_abundance(const Result& result, const std::string& name, Result& into);

// Warns `old-estimate` where the year is over eight years past the last survey.
void check_age(Result& result, int year, int last_survey);

}  // namespace iruka
