// An option is declared once, here bound to its member of an options struct. The declaration serves the
// flag, the assessment key, --help, the checks and the result's settings.
#pragma once

#include <deque>

#include "base/range.hpp"
#include "base/text.hpp"
#include "iruka/stages.hpp"

namespace iruka::internal {

struct Option {
  using Target =
      std::variant<bool*, int*, std::int64_t*, double*, std::optional<int>*, std::optional<double>*,
                   std::string*, Names*, std::vector<double>*, Input*, std::vector<Input>*>;

  Option& within(Range allowed) {
    range = allowed;
    return *this;
  }
  Option& one_of(Names allowed) {
    choices = std::move(allowed);
    return *this;
  }
  Option& checked_by(std::function<void(const std::string&)> checker) {
    check = std::move(checker);
    return *this;
  }
  // The stages whose results may stand for this file.
  Option& from(Names stages) {
    sources = std::move(stages);
    return *this;
  }
  Option& or_number(Range allowed) {
    takes_number = true;
    return within(allowed);
  }
  // Text that starts so is a specification and not a path.
  Option& or_prefix(std::string start) {
    prefix = std::move(start);
    return *this;
  }
  // Its numbers may well run to thousands.
  Option& of_animals() {
    counts_animals = true;
    return *this;
  }
  Option& comma_separated() {
    commas = true;
    return *this;
  }
  Option& required() {
    needed = true;
    return *this;
  }
  Option& positional() {
    is_positional = true;
    return required();
  }
  // It may also be given without its flag.
  Option& or_positional() {
    may_be_positional = true;
    return *this;
  }
  // Text that leaves the option unset, for `settings` to say what the stage then does.
  Option& open_as(std::string text) {
    open_text = std::move(text);
    return *this;
  }
  // One of the few that matter. A form shows it under these plain words, and folds the others away.
  Option& asked_as(std::string words) {
    prompt = std::move(words);
    return *this;
  }
  // For an option that has no bearing on the figures.
  Option& unrecorded() {
    recorded = false;
    return *this;
  }

  std::string name, value_name, help;
  Target target;
  Range range;
  Names choices, sources;
  std::function<void(const std::string&)> check;
  std::string prefix, open_text, prompt;
  bool takes_number = false, commas = false, needed = false, is_positional = false, may_be_positional = false,
       recorded = true, counts_animals = false;
  bool assigned = false;
  std::vector<Warning> doubts;  // of the text that was assigned
};

class OptionSet {
 public:
  // Turns the text of a file option into an Input.
  using Resolver = std::function<Input(const Option&, const std::string&)>;

  Option& add(std::string name, Option::Target target, std::string value_name, std::string help);

  Option& find(std::string_view name);

  // Sets an option from text. A list's first value replaces its default, and further ones are appended.
  void assign(std::string_view name, const std::string& text, const Resolver& resolve = {});
  // Refuses values that are missing, out of range or not among the choices.
  void check() const;

  [[nodiscard]] std::vector<Setting> settings() const;
  [[nodiscard]] std::vector<OptionInfo> describe() const;
  // The names of all files and results that the options give.
  [[nodiscard]] Names input_names() const;
  // Of the text that was assigned.
  [[nodiscard]] std::vector<Warning> doubts() const;

  // For the files that a sweep names.
  Resolver sweep_resolver;

 private:
  std::deque<Option> options_;
};

void check_option(const Option& option);
// The warning for a number whose point could mark thousands, as that of 1.200 does in much of the world.
// `typed` is the whole of the option's text.
std::optional<Warning> doubt_of_thousands(std::string_view flag, std::string_view typed,
                                          std::string_view number);
// Splits "result.json#species=minke" into a name and a selection, unless a file has that very name.
Input parse_input(const std::string& text);
// Refuses a result that comes from a stage which the option does not take.
void check_source(const Option& option, const std::string& name, const std::string& stage);

}  // namespace iruka::internal
