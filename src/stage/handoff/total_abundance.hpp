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
  std::optional<double> fastest_growth;  // the upper end of the interval of r_max, where the fit has that
};

// What a result's total stands for, where its labels do not say. Each may be empty.
struct TotalScope {
  std::string current_year;            // of the total that later stages take, where there are several
  std::string years;                   // that a mean is over
  bool repeats_one_area = false;       // so the total is the strata's mean by effort, and not their sum
  bool marked_only = false;            // it leaves out the animals without distinctive marks
  std::optional<int> last_survey;      // its year, where the result has no rows of strata to show it
  std::optional<double> future_catch;  // under which the total is projected
};

// The total itself is among the stage's rows: `abundance` of the stratum "Total", with any draws and `n_min`.
void hand_on(Result& result, const TotalScope& scope);

// From one analysis of any of those stages. `role` is the option that takes it, for messages.
TotalAbundance read_total_abundance(const Input& input, std::string_view role, Record record);

// The same, for a result that may have a total for each of several groups.
struct EarlierTotals {
  std::string grouped_by;  // empty if there is one total, whose group has an empty name
  Names groups;
  std::function<TotalAbundance(const std::string& group, Record record)> of_group;
  RemovalOptions limit;  // those of its own PBR, or the defaults where it has none
};

EarlierTotals read_total_abundances(const Input& input, std::string_view role, Record record);

// The total of an abundance result: the latest where there are several years. Warns if the surveys
// are too old for its year.
TotalAbundance total_abundance(const Result& result, const std::string& name, Record record);

// The error of a survey like the one behind an earlier total.
struct SurveyError {
  double cv = 0;
  double lasting_cv = 0;  // the part, as of g(0), that a new survey would share
  bool pooled = false;    // it is that of a fit to several surveys
};

SurveyError read_survey_error(const Input& input, std::string_view role, Record record);

// Warns `old-estimate` where the year is over eight years past the last survey.
void check_age(Record record, int year, int last_survey);

}  // namespace iruka::internal
