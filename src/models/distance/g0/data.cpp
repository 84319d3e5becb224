#include "models/distance/g0/data.hpp"

#include "models/distance/g0/pairs.hpp"

namespace iruka::internal::g0 {
namespace {

Covariate read_condition(const SurveyTables& tables, const Survey& survey, const Pairs& pairs,
                         const std::vector<Formula>& formulas, const std::string& name) {
  Covariate condition{.name = name};
  std::vector<Index> rows;
  for (const int platform : {0, 1}) {
    for (const Sighting& sighting : survey.sightings) {
      condition.values.push_back(is_distance(name) ? sighting.distance : platform);
      rows.push_back(pairs.at(sighting.row).rows[platform]);
    }
  }
  if (is_observer(name)) condition.levels = {"1", "2"};
  if (is_distance(name) || is_observer(name)) return condition;
  if (!tables.sightings.has(name)) {
    // A condition of the line, which the survey has read.
    condition = covariate_named(survey.covariates, name);
    condition.values.resize(rows.size());
    std::copy_n(condition.values.begin(), survey.count(), condition.values.begin() + survey.count());
    return condition;
  }
  condition = read_covariate(tables.sightings, formulas, name, rows);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    double& value = condition.values[i];
    if (std::isnan(value)) value = condition.values[(i + rows.size() / 2) % rows.size()];
    if (std::isnan(value))
      tables.sightings.column(name).reject(
          rows[i],
          "there is no value, and the mark-recapture model needs one. Fill it in, or drop the term.");
  }
  return condition;
}

void check_duplicates(const Data& data, Record record) {
  const Index count = data.survey.count();
  const auto both = static_cast<Index>(data.duplicates());
  if (both == 0)
    give_up(
        "{} has no duplicates: no sighting was made by both platforms, so g(0) cannot be estimated. Check "
        "the matching of sightings.",
        data.survey.name);
  if (both == count)
    give_up(
        "{} has only duplicates: both platforms made every sighting, so g(0) cannot be estimated. Check that "
        "they were independent.",
        data.survey.name);
  const std::array seen{data.detected.head(count).sum(), data.detected.tail(count).sum()};
  note(record, "Platform 1 saw {}, platform 2 saw {}, and both saw {}.", seen[0], seen[1], both);
}

void check_options(const G0Options& options, Record record) {
  if (options.independence != "full") return;
  if (!options.key.empty() || !options.scale.empty())
    warn(record, "unused-option",
         "Under full independence there is no separate detection function, so --key and --scale are not "
         "used.");
  warn_unused(record, {{"min-shape", options.min_shape != 1}},
              "under full independence there is no separate detection function");
}

// The survey reads the covariates of the scale, and those conditions that only the table of lines has.
SurveyRequest request_for(const Data& data, const Frame& sightings) {
  SurveyRequest request{data.scale};
  for (const Formula& formula : data.mark_recapture) {
    for (const Variable& variable : formula.variables) {
      const std::string& name = variable.column;
      if (!is_distance(name) && !is_observer(name) && !sightings.has(name))
        request.formulas.push_back({.variables = {variable}});
    }
  }
  return request;
}

Names condition_names(const std::vector<Formula>& formulas) {
  Names names;
  for (const Formula& formula : formulas) {
    for (const Variable& variable : formula.variables) {
      if (!contains(names, variable.column)) names.push_back(variable.column);
    }
  }
  return names;
}

}  // namespace

double Data::duplicates() const { return detected.head(survey.count()).dot(detected.tail(survey.count())); }

bool is_distance(std::string_view column) { return fold_name(column) == "distance"; }

bool is_observer(std::string_view column) { return fold_name(column) == "observer"; }

Data read_data(const SurveyTables& tables, const G0Options& options, Record record) {
  check_options(options, record);
  Data data{.scale = parse_formulas(options.independence == "full" ? Names() : options.scale, {"1"}),
            .mark_recapture = parse_formulas(options.mr, {"distance"})};
  const Frame& frame = tables.sightings;
  const Pairs pairs = read_pairs(frame, options);
  std::vector<Index> rows;
  for (const auto& entry : pairs) rows.push_back(entry.first);

  SurveyTables once = tables;
  once.sightings = frame.only(rows);
  data.survey = read_survey(once, options, request_for(data, frame), record);
  const Survey& survey = data.survey;
  drop_partners(frame, pairs);
  if (survey.binned) refuse("{} has distances in bins, but g0 needs exact ones.", survey.name);
  data.detected.resize(2 * survey.count());
  for (Index i = 0; i < data.detected.size(); ++i)
    data.detected[i] =
        pairs.at(survey.sightings[i % survey.count()].row).detected[i / survey.count()] ? 1 : 0;
  for (const std::string& name : condition_names(data.mark_recapture))
    data.conditions.push_back(read_condition(tables, survey, pairs, data.mark_recapture, name));
  check_duplicates(data, record);
  warn_unused(record, {{"variance", options.variance != "R2" && !survey.has_replicate_lines()}},
              "no stratum has two lines");
  return data;
}

}  // namespace iruka::internal::g0
