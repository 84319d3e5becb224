#include "stage/record/check.hpp"

namespace iruka::internal {

Checked::Checked(const std::string& message, const Result& so_far)
    : Error(Kind::refused, message), result(std::make_shared<Result>(so_far)) {}

void stop_if_checking(const RunOptions& options, Record record) {
  if (options.check) record.stop("Nothing was fitted, because of --check.");
}

bool until_checked(const RunOptions& options, const std::function<void()>& part) {
  try {
    part();
  } catch (const Checked&) {
    if (!options.check) throw;
    return false;
  }
  return true;
}

Result as_checked(const Result& result) {
  Result checked{.inputs = result.inputs, .warnings = result.warnings, .reading = result.reading};
  checked.page.title = "Check of the input";
  checked.page.headline = "The input can be read. Nothing was fitted.";
  checked.page.notes = result.page.notes;
  // A stage that is too quick to stop has run to its end, and its figures are not of the input.
  const bool stopped = result.estimates.empty() && result.files.empty();
  if (stopped) checked.page.figures = result.page.figures;
  for (const Page& group : result.group_pages)
    checked.group_pages.push_back({.title = group.title,
                                   .notes = group.notes,
                                   .figures = stopped ? group.figures : std::vector<Figure>()});
  if (!result.grouped_by.empty())
    note(checked, "There would be {}, one for each {}.",
         count_of(std::ssize(result.group_pages), "analysis", "analyses"), result.grouped_by);
  Names files;
  for (const InputRecord& input : result.inputs) files.push_back(input.path);
  if (result.reading.empty() && !files.empty()) note(checked, "Read {}.", list_in_words(files));
  return checked;
}

}  // namespace iruka::internal
