#include "stage/handoff/total_abundance.hpp"

#include <map>
#include <set>

#include "stage/handoff/animal_counts.hpp"
#include "stage/handoff/shared_errors.hpp"
#include "stage/lookup/lookup.hpp"

namespace iruka::internal {
namespace {

std::optional<int> year_in(const std::string& text) {
  const std::optional<double> year = parse_number(text);
  return year && std::abs(*year) < 1e4 ? std::optional(static_cast<int>(*year)) : std::nullopt;
}

// The years in which the strata were last surveyed.
std::set<int> latest_surveys(const Result& result) {
  std::map<std::string, int> latest;
  for (const Estimate* row : rows_of(result, "abundance")) {
    const std::string stratum = label_of(row->labels, "stratum");
    const std::optional<int> year = year_in(label_of(row->labels, "year"));
    if (year && !stratum.empty() && stratum != "Total") latest[stratum] = std::max(latest[stratum], *year);
  }
  std::set<int> years;
  for (const auto& entry : latest) years.insert(entry.second);
  if (const std::optional<int> stated = year_in(fact_of(result, "last_survey"))) years.insert(*stated);
  return years;
}

std::string date_total(const Result& result, const Estimate& row, const std::string& name, Record record) {
  const std::set<int> surveys = latest_surveys(result);
  if (std::string year = label_of(row.labels, "year"); !year.empty()) {
    // A trend that has this warning has passed it on already.
    if (!surveys.empty() && year_in(year) && !has_warning(result, "old-estimate"))
      check_age(record, *year_in(year), *surveys.rbegin());
    return year;
  }
  if (result.stage == "combine" && !rows_of(result, "growth").empty()) {
    warn(
        record, "old-estimate",
        "{} was written by release 0.1, and its abundance is that of the middle year of its trend. Run iruka "
        "combine again, for that of the last year.",
        name);
  }
  if (surveys.empty()) return fact_of(result, "years");
  const int oldest = *surveys.begin();
  const int newest = *surveys.rbegin();
  if (newest - oldest > longest_life) {
    warn(record, "old-estimate",
         "The total in {} adds a stratum last surveyed in {} to one of {}, over eight years later. Use iruka "
         "trend.",
         name, oldest, newest);
  }
  return oldest == newest ? std::to_string(newest) : fmt::format("{} to {}", oldest, newest);
}

}  // namespace

const Names& abundance_stages() {
  static const Names stages{"abundance", "bayes",     "surface",   "g0",       "combine",
                            "trend",     "depletion", "mortality", "recapture"};
  return stages;
}

void check_age(Record record, int year, int last_survey) {
  if (year - last_survey <= longest_life) return;
  warn(record, "old-estimate",
       "The abundance is for {}, which is {} years past the last survey, in {}. Past eight years it rests on "
       "the model and not on data, and should not set a limit. Survey again.",
       year, year - last_survey, last_survey);
}

void hand_on(Result& result, const TotalScope& scope) {
  if (scope.repeats_one_area) add_fact(result, "total", "mean");
  if (!scope.current_year.empty()) add_fact(result, "current_year", scope.current_year);
  if (!scope.years.empty()) add_fact(result, "years", scope.years);
  if (scope.marked_only) add_fact(result, "marked_only", "yes");
  if (scope.last_survey) add_fact(result, "last_survey", std::to_string(*scope.last_survey));
  if (scope.future_catch) add_fact(result, "future_catch", exact(*scope.future_catch));
}

TotalAbundance read_total_abundance(const Input& input, std::string_view role, Record record) {
  const auto fit = load_analysis(input, role, abundance_stages(), "", record);
  record.inherit_scope(fit->page);
  return total_abundance(*fit, input.name, record);
}

EarlierTotals read_total_abundances(const Input& input, std::string_view role, Record record) {
  const auto fit = load_result(input, role, abundance_stages(), record);
  record.inherit_scope(fit->page);
  RemovalOptions limit{.removals = repeated_setting(*fit, "removals")};
  limit.r_max = number_setting(*fit, "r_max").value_or(limit.r_max);
  limit.recovery = number_setting(*fit, "recovery").value_or(limit.recovery);
  return {fit->grouped_by, group_names(*fit),
          [fit, name = input.name](const std::string& group, Record own) {
            return fit->grouped_by.empty() ? total_abundance(*fit, name, own)
                                           : total_abundance(take_group(*fit, group), name, own);
          },
          limit};
}

SurveyError read_survey_error(const Input& input, std::string_view role, Record record) {
  const auto fit = load_analysis(input, role, abundance_stages(), "", record);
  record.inherit_scope(fit->page);
  SurveyError error{.cv = total_abundance(*fit, input.name, record).row.cv.value_or(0),
                    .pooled = contains(Names{"combine", "trend", "depletion", "mortality"}, fit->stage)};
  for (const Estimate* row : rows_of(*fit, "abundance")) {
    Loadings lasting = loadings_of(*fit, *row);
    std::erase_if(lasting, [](const auto& one) {
      return !one.first.starts_with("g0:") && !one.first.starts_with("marked:");
    });
    error.lasting_cv = std::max(error.lasting_cv, std::sqrt(variance_of(lasting)));
  }
  return error;
}

TotalAbundance total_abundance(const Result& result, const std::string& name, Record record) {
  describe_counts(result, name, record);
  Labels labels = has_animal_counts(result)                                 ? last_count(result)
                  : contains(Names{"mortality", "depletion"}, result.stage) ? Labels()
                                                                            : total_label();
  if (const std::string year = fact_of(result, "current_year"); !year.empty())
    labels.emplace_back("year", year);
  if (const std::string future = fact_of(result, "future_catch"); !future.empty())
    warn(record, "projected-abundance",
         "The abundance in {} is a projection to {}, under a catch of {} a year. For that at the end of the "
         "data, run its step without --to.",
         name, label_of(labels, "year"), future);
  const Estimate* row = result.find("abundance", labels);
  if (row == nullptr || !row->estimate || *row->estimate <= 0)
    refuse("{} has no total abundance above 0. Its survey needs sightings, and the columns Effort and Area.",
           name);
  const Draws* draws = find_draws(result, *row);
  if (draws == nullptr && !row->cv)
    refuse("The total abundance in {} has no CV. See the warnings of that fit.", name);
  const Estimate* n_min = draws == nullptr ? result.find("n_min", row->labels) : nullptr;
  const Estimate* r_max = result.find("r_max");
  return {*row, draws == nullptr ? std::vector<double>() : draws->values,
          n_min == nullptr ? std::nullopt : n_min->estimate, date_total(result, *row, name, record),
          r_max == nullptr ? std::nullopt : r_max->upper};
}

}  // namespace iruka::internal
