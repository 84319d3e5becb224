#include "io/earlier.hpp"

#include <filesystem>
#include <fstream>
#include <memory>

#include "core/option_set.hpp"
#include "io/bytes.hpp"
#include "io/encoding.hpp"
#include "io/result_json.hpp"

namespace iruka {
namespace {

using Shared = std::shared_ptr<const Result>;

Shared narrow(const Shared& result, const std::string& name, const std::string& label,
              const std::string& value) {
  Names known = group_names(*result);
  if (label == "step" && !result->steps.empty()) {
    known.clear();
    for (const Result& step : result->steps) {
      if (step.name == value) return {result, &step};
      known.push_back(step.name);
    }
  } else if (label != result->grouped_by) {
    refuse("{} is not divided by {}. Remove #{}={}.", name, in_quotes(label), label, value);
  } else if (contains(known, value)) {
    return std::make_shared<Result>(take_group(*result, value));
  }
  refuse("{}: {}", name, unknown_name(label, value, known));
}

// Of an assessment, the only step that can serve.
Shared choose_step(const Shared& result, const std::string& name, const Names& stages) {
  Names fitting;
  for (const Result& step : result->steps) {
    if (contains(stages, step.stage)) fitting.push_back(step.name);
  }
  if (fitting.size() > 1)
    refuse("{} has the steps {}. Choose one, as in {}#step={}.", name, list_in_words(fitting), name,
           fitting[0]);
  return fitting.empty() ? result : narrow(result, name, "step", fitting[0]);
}

}  // namespace

bool is_result(const Input& input) {
  if (input.result || input.table || input.number) return input.result != nullptr;
  if (lower_case(input.name).ends_with(".json")) return true;
  std::error_code ignored;
  char first = 0;
  // A pipe can be read only once, so only a plain file is looked into.
  if (std::filesystem::is_regular_file(input.name, ignored)) std::ifstream(input.name) >> first;
  return first == '{';
}

Shared load_result(const Input& input, std::string_view role, const Names& stages, Result& into) {
  Shared result = input.result;
  if (!result) {
    std::string bytes = read_bytes(input.name);
    into.inputs.push_back({input.name, sha256(bytes)});
    result = std::make_shared<Result>(parse_result(decode(std::move(bytes), input.name).text, input.name));
  }
  if (label_of(input.select, "step").empty()) result = choose_step(result, input.name, stages);
  for (const auto& [label, value] : input.select) result = narrow(result, input.name, label, value);
  if (!contains(stages, result->stage))
    refuse("{} takes a result of {}, but {} comes from {}.", role, list_in_words(stages, "or"), input.name,
           result->stage);
  if (!input.result) {
    Names codes;
    for (const Warning& warning : result->warnings) codes.push_back(warning.code);
    if (!codes.empty())
      note(into, "{} came with warnings ({}); see its own report.", input.name,
           join(sorted_distinct(codes), ", "));
  }
  return result;
}

Shared load_analysis(const Input& input, std::string_view role, const Names& stages, const std::string& group,
                     Result& into) {
  Shared result = load_result(input, role, stages, into);
  if (result->grouped_by.empty()) return result;
  const Names groups = group_names(*result);
  if (!contains(groups, group) && groups.size() != 1) {
    refuse("{} has an analysis for each {} ({}). Choose one for {}, as in '{}#{}={}'.", input.name,
           result->grouped_by, list_in_words(groups), role, input.name, result->grouped_by,
           groups.empty() ? "" : groups[0]);
  }
  return narrow(result, input.name, result->grouped_by, groups.size() == 1 ? groups[0] : group);
}

const Names& abundance_stages() {
  static const Names stages{"abundance", "bayes", "g0", "combine", "trend", "mortality"};
  return stages;
}

TotalAbundance total_abundance(const Result& result, const std::string& name) {
  Labels labels = result.stage == "mortality" ? Labels() : total_label();
  if (const std::string year = fact_of(result, "current_year"); !year.empty())
    labels.emplace_back("year", year);
  const Estimate* row = result.find("abundance", labels);
  if (row == nullptr || !row->estimate || *row->estimate <= 0)
    refuse("{} has no total abundance above 0. Its survey needs sightings, and the columns Effort and Area.",
           name);
  const Draws* draws = find_draws(result, *row);
  if (draws == nullptr && !row->cv)
    refuse("The total abundance in {} has no CV. See the warnings of that fit.", name);
  return {*row, draws == nullptr ? std::vector<double>() : draws->values};
}

}  // namespace iruka
