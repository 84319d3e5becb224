// Simulated surveys for the tests.
#pragma once

#include "models/distance/survey/group_rows.hpp"
#include "models/distance/survey/read_survey.hpp"
#include "support/support.hpp"

namespace iruka::internal {

// Two strata of 12 lines, with 30,000 animals in all. `more` adds keys to the design.
inline std::string survey_design(int sightings, const std::string& more = "key = 'hn'\nscale = 0.8") {
  return fmt::format(
      "kind = 'line-transect'\ntruncation = 2\nsightings = {}\n{}\nstratum = [{{name = 'North', area = 1e6, "
      "effort = 1, lines = 12, abundance = 1e4}}, {{name = 'South', area = 1e6, effort = 1, lines = 12, "
      "abundance = 2e4}}]\n",
      sightings, more);
}

constexpr const char* rich_detection =
    "key = 'hr'\nscale = 0.6\nshape = 2.5\nsize = {mean = 8, slope = -0.4}\ncovariate = [{name = 'rough', "
    "values = [0, 1], effect = -0.4}, {name = 'glare', values = [1, 2, 3, 4], effect = 0.1}]";

// Three lines in two strata, small enough to check by hand.
constexpr const char* tiny_survey =
    "Region.Label,Area,Sample.Label,Effort,distance,size\nA,1000,1,10,0.1,2\nA,1000,1,10,0.5,1\nA,1000,1,10,"
    "0.25,3\nA,1000,2,30,0.8,4\nA,1000,3,20,,\nB,500,4,25,0.3,2\nB,500,4,25,0.05,5\nB,500,5,15,0.4,1\n";

inline Survey survey_of(const std::string& path, const SurveyRequest& request,
                        const std::string& truncation = "2") {
  SurveyOptions options;
  options.file = path;
  options.truncation = truncation;
  Survey survey;
  analyse_survey(options, [&](const SurveyTables& tables, Result& result) {
    survey = read_survey(tables, options, request, result);
  });
  return survey;
}

// Six sightings with a factor and a number for covariates, so that a plain model is quick to differentiate.
inline Survey six_sightings(double left = 0, const std::vector<double>& bins = {}) {
  return survey_of(file_of("distance,size,sea,glare\n0.15,1,calm,1\n0.2,4,rough,3\n0.45,2,calm,2\n0.7,1,calm,"
                           "1\n1.1,9,rough,2\n1.8,4,calm,4\n"),
                   {{parse_formula("sea + glare")}, left, bins});
}

}  // namespace iruka::internal
