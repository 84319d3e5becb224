#include "stage/options/option_set.hpp"

#include <cmath>

#include "base/errors.hpp"
#include "formats/text/numbers.hpp"
#include "platform/files.hpp"
#include "stage/record/warning_codes.hpp"
#include "stage/rows/settings.hpp"

namespace iruka::internal {
namespace {

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

using Value = decltype(Setting::value);

std::string flag(const Option& option) {
  return option.is_positional ? option.value_name : "--" + option.name;
}

void check_number(const Option& option, double value) {
  if (!option.range.holds(value))
    refuse("{} is {}, but must be {}.{}", flag(option), exact(value), option.range.describe(),
           option.range.advice(value));
}

double to_number(Option& option, std::string_view text, bool whole) {
  const std::optional<double> value = parse_number(trim(text));
  if (!value || (whole && *value != std::floor(*value))) {
    refuse("{} is {}, but must be a {}number, written with a decimal point and no separators.", flag(option),
           in_quotes(text), whole ? "whole " : "");
  }
  if (whole && std::abs(*value) > 9e15)
    refuse("{} is {}, which is too large.", flag(option), in_quotes(text));
  check_number(option, *value);
  if (whole || option.counts_animals) {
    if (const auto doubt = doubt_of_thousands(flag(option), trim(text), text))
      option.doubts.push_back(*doubt);
  }
  return *value;
}

int to_int(Option& option, std::string_view text) {
  const double value = to_number(option, text, true);
  if (std::abs(value) > 2e9) refuse("{} is {}, which is too large.", flag(option), in_quotes(text));
  return static_cast<int>(value);
}

// A choice may be typed in any case, and km2 as km².
std::string to_choice(const Option& option, const std::string& text) {
  for (const std::string& choice : option.choices) {
    if (lower_case(choice) == fold_case(text)) return choice;
  }
  return text;
}

Input to_input(Option& option, const std::string& text, const OptionSet::Resolver& resolve) {
  // "3,093" is a mistyped number sooner than a missing file.
  const bool has_only_digits = !text.empty() && text.find_first_not_of("0123456789,.' ") == std::string::npos;
  if (option.takes_number && (parse_number(text) || (has_only_digits && !path_exists(text))))
    return to_number(option, text, false);
  if (!option.prefix.empty() && text.starts_with(option.prefix)) return text;
  return resolve ? resolve(option, text) : parse_input(text);
}

std::string input_text(const Input& input) {
  std::string text = input.name;
  for (const auto& [label, value] : input.select) text += fmt::format("#{}={}", label, value);
  return text;
}

// Empty where the option is not set.
std::optional<Value> value_of(const Option& option) {
  using Found = std::optional<Value>;
  return std::visit(
      Overloaded{
          [](const bool* value) -> Found { return *value; },
          [](const int* value) -> Found { return std::int64_t{*value}; },
          [](const std::int64_t* value) -> Found { return *value; },
          [](const double* value) -> Found { return *value; },
          [](const std::optional<int>* value) -> Found {
            return *value ? Found(std::int64_t{**value}) : std::nullopt;
          },
          [](const std::optional<double>* value) -> Found { return *value ? Found(**value) : std::nullopt; },
          [](const Input* input) -> Found {
            if (input->empty()) return std::nullopt;
            return input->number ? Value(*input->number) : Value(input_text(*input));
          },
          [](const std::vector<Input>* inputs) -> Found {
            Names names;
            for (const Input& input : *inputs) names.push_back(input_text(input));
            return names.empty() ? std::nullopt : Found(names);
          },
          [](const auto* value) -> Found { return value->empty() ? std::nullopt : Found(*value); }},
      option.target);
}

void check_text(const Option& option, const std::string& text) {
  if (!option.choices.empty() && !contains(option.choices, text))
    refuse("{} cannot be {}. Choose {}.", flag(option), in_quotes(text), list_in_words(option.choices, "or"));
  if (option.check) option.check(text);
}

std::string default_text(const Value& value) {
  return std::visit(
      Overloaded{
          [](bool) { return std::string(); }, [](const std::string& text) { return text; },
          [](const Names& texts) { return join(texts, ","); },
          [](const std::vector<double>& numbers) {
            Names texts;
            for (const double number : numbers) texts.push_back(exact(number));
            return join(texts, ",");
          },
          [](auto number) { return number == 0 ? std::string() : exact(static_cast<double>(number)); }},
      value);
}

bool is_list(const Option& option) {
  return std::holds_alternative<Names*>(option.target) ||
         std::holds_alternative<std::vector<double>*>(option.target) ||
         std::holds_alternative<std::vector<Input>*>(option.target);
}

}  // namespace

Option& OptionSet::add(std::string name, Option::Target target, std::string value_name, std::string help) {
  return options_.emplace_back(Option{.name = std::move(name),
                                      .value_name = std::move(value_name),
                                      .help = std::move(help),
                                      .target = target});
}

Option& OptionSet::find(std::string_view name) {
  const std::string wanted = fold_name(name);
  Names known;
  for (Option& option : options_) {
    const bool names_file = (option.is_positional || option.may_be_positional) &&
                            contains(Names{"file", "files", "data", "input"}, wanted);
    if (names_file || fold_name(option.name) == wanted) return option;
    known.push_back(option.name);
  }
  refuse("{}", unknown_name("option", name, known));
}

void OptionSet::assign(std::string_view name, const std::string& text, const Resolver& resolve) {
  Option& option = find(name);
  if (!option.open_text.empty() && text == option.open_text) return;
  const bool first = !std::exchange(option.assigned, true);
  if (!first && !is_list(option)) refuse("{} is given twice. Give it once.", flag(option));
  std::visit(Overloaded{[&](bool* value) {
                          if (text != "true" && text != "false")
                            refuse("{} is {}, but must be true or false.", flag(option), in_quotes(text));
                          *value = text == "true";
                        },
                        [&](int* value) { *value = to_int(option, text); },
                        [&](std::optional<int>* value) { *value = to_int(option, text); },
                        [&](std::int64_t* value) {
                          *value = static_cast<std::int64_t>(to_number(option, text, true));
                        },
                        [&](double* value) { *value = to_number(option, text, false); },
                        [&](std::optional<double>* value) { *value = to_number(option, text, false); },
                        [&](std::string* value) { *value = to_choice(option, text); },
                        [&](Input* value) { *value = to_input(option, text, resolve); },
                        [&](Names* values) {
                          if (first) values->clear();
                          for (const std::string& piece : option.commas ? split(text, ',') : Names{text})
                            values->push_back(to_choice(option, piece));
                        },
                        [&](std::vector<double>* values) {
                          if (first) values->clear();
                          for (const std::string& piece : split(text, ','))
                            values->push_back(to_number(option, piece, false));
                        },
                        [&](std::vector<Input>* values) {
                          if (first) values->clear();
                          values->push_back(to_input(option, text, resolve));
                        }},
             option.target);
  check_option(option);
}

void check_option(const Option& option) {
  const std::optional<Value> value = value_of(option);
  if (!value) {
    if (option.needed)
      refuse("{} is missing. It is {}{}.", flag(option), lower_case(option.help.substr(0, 1)),
             option.help.substr(1));
    return;
  }
  std::visit(Overloaded{[](bool) {}, [&](const std::string& text) { check_text(option, text); },
                        [&](const Names& texts) {
                          for (const std::string& text : texts) check_text(option, text);
                        },
                        [&](const std::vector<double>& numbers) {
                          for (const double number : numbers) check_number(option, number);
                        },
                        [&](auto number) { check_number(option, static_cast<double>(number)); }},
             *value);
}

void OptionSet::check() const {
  for (const Option& option : options_) check_option(option);
}

std::vector<Setting> OptionSet::settings() const {
  std::vector<Setting> settings;
  for (const Option& option : options_) {
    std::optional<Value> value = value_of(option);
    if (!option.recorded || !value) continue;
    if (const Names* texts = std::get_if<Names>(&*value); texts != nullptr && texts->size() == 1)
      value = std::string(texts->front());
    settings.push_back({setting_name(option.name), *std::move(value)});
  }
  return settings;
}

std::vector<OptionInfo> OptionSet::describe() const {
  std::vector<OptionInfo> infos;
  for (const Option& option : options_) {
    std::string help = option.help;
    if (!option.choices.empty()) help += ": " + list_in_words(option.choices, "or");
    const std::optional<Value> value = value_of(option);
    const std::string fallback = value ? default_text(*value) : "";
    if (!fallback.empty()) help += fmt::format(" (default {})", fallback);
    const bool is_input = std::holds_alternative<Input*>(option.target) ||
                          std::holds_alternative<std::vector<Input>*>(option.target);
    const bool typed = option.takes_number || !option.prefix.empty();
    infos.push_back({option.name, option.value_name, help, option.choices, is_list(option),
                     !option.is_positional, option.is_positional || option.may_be_positional, option.prompt,
                     fallback, option.needed, is_input, typed || !is_input, option.sources});
  }
  return infos;
}

Names OptionSet::input_names() const {
  Names names;
  for (const Option& option : options_) {
    if (const auto* one = std::get_if<Input*>(&option.target)) names.push_back((*one)->name);
    if (const auto* several = std::get_if<std::vector<Input>*>(&option.target)) {
      for (const Input& input : **several) names.push_back(input.name);
    }
  }
  return names;
}

std::vector<Warning> OptionSet::doubts() const {
  std::vector<Warning> all;
  for (const Option& option : options_) all.insert(all.end(), option.doubts.begin(), option.doubts.end());
  return all;
}

std::optional<Warning> doubt_of_thousands(std::string_view flag, std::string_view typed,
                                          std::string_view number) {
  const NumberReadings readings = read_number(trim(number));
  if (!readings.ambiguous()) return std::nullopt;
  return Warning{WarningCode("doubtful-number").text(),
                 fmt::format("{} {} is read as {}. If the point marks thousands, leave it out.", flag, typed,
                             *readings.with_point)};
}

Input parse_input(const std::string& text) {
  Input input(text);
  while (!path_exists(input.name)) {
    const std::size_t mark = input.name.rfind('#');
    const auto label =
        mark == std::string::npos ? std::nullopt : split_once(input.name.substr(mark + 1), '=');
    if (!label) break;
    input.select.insert(input.select.begin(), *label);
    input.name.resize(mark);
  }
  return input;
}

void check_source(const Option& option, const std::string& name, const std::string& stage) {
  if (contains(option.sources, stage)) return;
  if (option.sources.empty())
    refuse("{} takes a file of data, but {} is a result. Give the file.", flag(option), name);
  refuse("{} takes a result of {}, but {} comes from {}.", flag(option), list_in_words(option.sources, "or"),
         name, stage);
}

}  // namespace iruka::internal
