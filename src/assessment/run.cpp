// Running an assessment, and joining its steps into one result.
#include "assessment/assessment.hpp"
#include "iruka/stages.hpp"
#include "stage/rows/groups.hpp"
#include "stage/tables/text_file.hpp"

namespace iruka::internal {
namespace {

// Whether a step only repeats the warning of an earlier one, under whose name the assessment has it.
bool is_repeated(const Warning& warning, const Result& whole) {
  return std::any_of(whole.steps.begin(), whole.steps.end(), [&](const Result& step) {
    return std::any_of(step.warnings.begin(), step.warnings.end(), [&](const Warning& first) {
      return warning.message.ends_with(fmt::format("From @{}: {}", step.name, first.message));
    });
  });
}

void gather(Result& whole) {
  for (const Result& step : whole.steps) {
    for (Estimate row : step.estimates) {
      row.labels.insert(row.labels.begin(), {"step", step.name});
      whole.estimates.push_back(std::move(row));
    }
    for (const Warning& warning : step.warnings) {
      if (!is_repeated(warning, whole)) pass_on(whole, warning, step.name);
    }
    add_inputs(whole, step.inputs);
  }
  const Result& last = whole.steps.back();
  whole.page.headline = fmt::format("Step {}. {}", in_quotes(last.name), last.page.headline);
  if (!last.grouped_by.empty()) {
    whole.page.listings = {last.page.listings[0]};
    whole.page.listings[0].in_summary = false;
  }
}

}  // namespace

}  // namespace iruka::internal

namespace iruka {

Result run_assessment(const std::string& path, const RunOptions& options) {
  return rerun_assessment(path, {}, options);
}

Result rerun_assessment(const std::string& path, const Result& earlier, const RunOptions& options) {
  using namespace internal;
  Result whole{.version = version(), .stage = "run"};
  const Node document = read_document(path, whole);
  document.allow({"title", "note", "step"});
  whole.page.title = document.find("title") != nullptr ? document.at("title").text() : "Assessment";
  for (const Node& text : document.items("note")) whole.page.notes.push_back(text.text());
  whole.settings = {{"file", path}, {"seed", options.seed}};
  run_steps(document, path, options, earlier, whole);
  gather(whole);
  if (options.check) whole.page.headline = "The input of every step can be read. Nothing was fitted.";
  return whole;
}

}  // namespace iruka
