#include "stage/record/record.hpp"

#include "stage/record/check.hpp"

namespace iruka::internal {

void Record::add_warning(Warning warning) const {
  const bool known = std::any_of(result_->warnings.begin(), result_->warnings.end(),
                                 [&](const Warning& other) { return other.message == warning.message; });
  if (!known) result_->warnings.push_back(std::move(warning));
}

void Record::add_input(InputRecord input) const {
  const bool known = std::any_of(
      result_->inputs.begin(), result_->inputs.end(),
      [&](const InputRecord& other) { return other.path == input.path && other.sha256 == input.sha256; });
  if (!known) result_->inputs.push_back(std::move(input));
}

void Record::add_subject(const std::string& subject) const {
  std::string& known = result_->page.subject;
  const auto is_it = [&](const std::string& one) { return fold_case(one) == fold_case(subject); };
  const Names named = split(known, ';');
  if (subject.empty() || is_it(known) || std::any_of(named.begin(), named.end(), is_it)) return;
  if (!known.empty())
    warn(*this, "mixed-subjects",
         "One input is about {} and another about {}, but they are taken as one population. Check that they "
         "are.",
         in_quotes(named[0]), in_quotes(subject));
  known += (known.empty() ? "" : "; ") + subject;
}

void Record::add_selection(const std::string& selection) const {
  Names& known = result_->page.selections;
  if (!selection.empty() && !contains(known, selection)) known.push_back(selection);
}

void Record::inherit_scope(const Page& other) const {
  add_subject(other.subject);
  for (const std::string& selection : other.selections) add_selection(selection);
}

void Record::add_accounts(const std::vector<Reading>& accounts) const {
  result_->reading.insert(result_->reading.begin(), accounts.begin(), accounts.end());
}

void Record::settle(std::string option, decltype(Setting::value) value) const {
  const std::string name = setting_name(std::move(option));
  std::erase_if(result_->settings, [&](const Setting& setting) { return setting.name == name; });
  result_->settings.push_back({name, std::move(value)});
}

bool Record::has_warning(std::string_view code) const { return internal::has_warning(*result_, code); }

void Record::stop(const std::string& message) const { throw Checked(message, *result_); }

void warn_unused(Record record, const std::vector<std::pair<const char*, bool>>& options,
                 std::string_view reason) {
  for (const auto& [name, given] : options) {
    if (given) warn(record, "unused-option", "--{} has no effect: {}.", name, reason);
  }
}

void pass_on(Record record, const Warning& warning, std::string_view prefix) {
  record.add_warning({warning.code, fmt::format("{}: {}", prefix, warning.message)});
}

bool has_warning(const Result& result, std::string_view code) {
  return std::any_of(result.warnings.begin(), result.warnings.end(),
                     [&](const Warning& warning) { return warning.code == code; });
}

std::string stratum_name(const std::string& name, Record record) {
  if (name != "Total") return name;
  warn(record, "stratum-renamed",
       "The stratum 'Total' is shown as 'Total (stratum)', to keep it apart from the sum. If it is itself a "
       "sum of the others, remove it.");
  return "Total (stratum)";
}

std::string setting_name(std::string option) {
  std::replace(option.begin(), option.end(), '-', '_');
  return option;
}

}  // namespace iruka::internal
