// What a run puts on record beside its figures: its inputs, how each was read, the settings that it chose,
// warnings and notes.
#pragma once

#include <functional>

#include "base/keys.hpp"
#include "base/text.hpp"
#include "iruka/options.hpp"
#include "stage/record/warning_codes.hpp"

namespace iruka::internal {

// A handle that writes to those parts of a Result, and can neither add a figure nor read one. Pass it by
// value.
class Record {
 public:
  Record(Result& result) : result_(&result) {}

  // Each of these two keeps only the first of its repeats.
  void add_warning(Warning warning) const;
  void add_input(InputRecord input) const;
  void add_note(std::string note) const { result_->page.notes.push_back(std::move(note)); }
  // What the result is about, such as a species. Several different ones are all named, with a warning.
  void add_subject(const std::string& subject) const;
  // Which data were chosen, as in "'year' is over 2010".
  void add_selection(const std::string& selection) const;
  // Takes over the subject and the selections of another result.
  void inherit_scope(const Page& other) const;
  // These go ahead of the accounts of other tables.
  void add_accounts(const std::vector<Reading>& accounts) const;
  // And this one after them.
  void add_further_account(Reading account) const { result_->reading.push_back(std::move(account)); }
  // The value that a stage chose for an option left open. A run made from such values gives the same result.
  void settle(std::string option, decltype(Setting::value) value) const;

  [[nodiscard]] bool has_warning(std::string_view code) const;
  // Ends the stage with what is on record, as --check does.
  [[noreturn]] void stop(const std::string& message) const;

 private:
  Result* result_;
};

template <class... Args>
void warn(Record record, WarningCode code, fmt::format_string<Args...> message, Args&&... args) {
  record.add_warning({code.text(), fmt::format(message, std::forward<Args>(args)...)});
}

template <class... Args>
void note(Record record, fmt::format_string<Args...> message, Args&&... args) {
  record.add_note(fmt::format(message, std::forward<Args>(args)...));
}

// Warns of each of these options that is paired with true, as being given but of no effect.
void warn_unused(Record record, const std::vector<std::pair<const char*, bool>>& options,
                 std::string_view reason);
// Repeats a warning of another result, with words before its message.
void pass_on(Record record, const Warning& warning, std::string_view prefix);
bool has_warning(const Result& result, std::string_view code);

// A user's stratum, renamed with a warning if it would pass for the total.
std::string stratum_name(const std::string& name, Record record);
// An option's name as a key of `settings`.
std::string setting_name(std::string option);

}  // namespace iruka::internal
