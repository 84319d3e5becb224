#include "stage/handoff/earlier.hpp"

#include <memory>

#include "formats/json/result_json.hpp"
#include "formats/text/bytes.hpp"
#include "formats/text/encoding.hpp"
#include "platform/digest.hpp"
#include "platform/files.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/options/option_set.hpp"
#include "stage/record/check.hpp"

namespace iruka::internal {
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

Shared read_and_narrow(const Input& input, std::string_view role, const Names& stages, Record record) {
  Shared result = input.result;
  if (!result) {
    std::string bytes = read_bytes(input.name);
    record.add_input({input.name, sha256(bytes)});
    result = std::make_shared<Result>(parse_result(decode(std::move(bytes), input.name).text, input.name));
  }
  if (result->estimates.empty() && result->files.empty()) {
    if (!input.result)
      refuse("{} has no estimates. If it comes from --check, run its stage without that.", input.name);
    note(record, "What depends on the result of {} is checked only in the run itself.", input.name);
    record.stop(input.name + " comes from --check, and has no estimates. Run its stage without that.");
  }
  if (label_of(input.select, "step").empty()) result = choose_step(result, input.name, stages);
  for (const auto& [label, value] : input.select) result = narrow(result, input.name, label, value);
  if (!contains(stages, result->stage))
    refuse("{} takes a result of {}, but {} comes from {}.", role, list_in_words(stages, "or"), input.name,
           result->stage);
  if (!repeated_setting(*result, "sweep").empty())
    note(record, "Of {}, the main run is used, and none of its sweep.", input.name);
  return result;
}

void repeat_warnings(const Result& earlier, const std::string& name, const Names& answered, Record record) {
  for (const Warning& warning : earlier.warnings) {
    if (!contains(answered, warning.code)) pass_on(record, warning, "From " + name);
  }
}

}  // namespace

const Names& encounter_warnings() {
  static const Names codes{"no-sightings",  "one-line",  "few-lines",    "zero-cv", "partial-total",
                           "overdispersed", "long-tail", "sizes-differ", "shrunk",  "g0-without-cv"};
  return codes;
}

bool is_result(const Input& input) {
  if (input.result || input.table || input.number) return input.result != nullptr;
  if (lower_case(input.name).ends_with(".json")) return true;
  // A pipe can be read only once, so only a plain file is looked into.
  if (!is_plain_file(input.name)) return false;
  InputFile file(input.name);
  return trim(file.next()).starts_with('{');
}

Shared load_result(const Input& input, std::string_view role, const Names& stages, Record record,
                   const Names& answered) {
  Shared result = read_and_narrow(input, role, stages, record);
  repeat_warnings(*result, input.name, answered, record);
  return result;
}

Shared load_analysis(const Input& input, std::string_view role, const Names& stages, const std::string& group,
                     Record record, const Names& answered) {
  Shared result = read_and_narrow(input, role, stages, record);
  if (!result->grouped_by.empty()) {
    const Names groups = group_names(*result);
    // The only group serves any other, but not if it is all that is left of several.
    const bool some_failed = lacks_groups(*result);
    if (!contains(groups, group) && (groups.size() != 1 || some_failed)) {
      refuse("{} has an analysis for each {}{} ({}). Choose one for {}, as in '{}#{}={}'.", input.name,
             result->grouped_by, some_failed ? " that did not fail" : "", list_in_words(groups), role,
             input.name, result->grouped_by, groups.empty() ? "" : groups[0]);
    }
    result = narrow(result, input.name, result->grouped_by, groups.size() == 1 ? groups[0] : group);
  }
  repeat_warnings(*result, input.name, answered, record);
  return result;
}

}  // namespace iruka::internal
