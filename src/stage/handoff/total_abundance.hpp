// The abundance of the whole population, from an earlier result.
#pragma once

#include "stage/handoff/earlier.hpp"

namespace iruka::internal {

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

// The total of an abundance result: the latest where there are several years. Warns if the surveys
// are too old for its year.
TotalAbundance total_abundance(const Result& result, const std::string& name, Record record);

// Warns `old-estimate` where the year is over eight years past the last survey.
void check_age(Record record, int year, int last_survey);

}  // namespace iruka::internal
