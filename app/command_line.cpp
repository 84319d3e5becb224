#include "command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "examples.hpp"
#include "iruka/error.hpp"

namespace iruka::app {
namespace {

[[noreturn]] void refuse_word(const StageInfo& info, const std::string& word) {
  std::vector<std::string> flags;
  for (const OptionInfo& option : info.options) {
    if (option.flag) flags.push_back("--" + option.name);
  }
  if (word.starts_with('-'))
    throw Error(Error::Kind::refused, unknown_name("option", word.substr(0, word.find('=')), flags));
  throw Error(Error::Kind::refused,
              "'" + word +
                  "' belongs to no option. Put quotes round a value that has spaces, and see iruka " +
                  info.name + " --help.");
}

// CLI11 compares each option with all before it, which for a whole stage takes longer than a small fit.
bool may_be_given(const OptionInfo& option, const std::vector<std::string>& words) {
  const std::string flag = "--" + option.name;
  return option.positional || std::any_of(words.begin(), words.end(),
                                          [&](const std::string& word) { return word.starts_with(flag); });
}

void declare(CLI::App& parser, const OptionInfo& option, Command& command) {
  const auto keep = [&command, name = option.name](const std::vector<std::string>& values) {
    for (const std::string& value : values) command.arguments.push_back({name, value});
    return true;
  };
  if (option.value_name.empty()) {
    parser.add_flag_callback("--" + option.name, [keep] { keep({"true"}); });
    return;
  }
  // The stage itself refuses an option that is given too often.
  if (option.flag)
    parser.add_option("--" + option.name, keep)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (option.positional)
    parser.add_option("positional", keep)
        ->expected(1, option.repeatable ? -1 : 1)
        ->allow_extra_args(option.repeatable);
}

constexpr const char* whole_chain = "The whole chain at once";

StageInfo with_output(StageInfo command) {
  command.options.push_back({"json", "", "Print the result as JSON"});
  command.options.push_back({"out", "DIR", "Write the result, its tables, its figures and a report there"});
  return command;
}

StageInfo run_command() {
  return with_output({.name = "run",
                      .summary = "A whole assessment, from a file of steps",
                      .example = "iruka example demo\n  iruka run demo/assessment.toml --out results",
                      .options = {{.name = "file",
                                   .value_name = "FILE",
                                   .help = "The assessment, in TOML",
                                   .flag = false,
                                   .positional = true},
                                  {"check", "", "Say how each step's input is read, and fit nothing"},
                                  {"reuse", "FILE",
                                   "An earlier result.json, from which to take the steps that are unchanged"},
                                  {"seed", "N", "Seed for the steps that give none (default 1)"},
                                  {"threads", "N", "Threads to use (default all cores)"}},
                      .topic = whole_chain});
}

StageInfo example_command() {
  return {.name = "example",
          .summary = "Write a starter assessment with its data",
          .example = "iruka example first-survey",
          .options = {{.name = "name",
                       .value_name = "NAME",
                       .help = "The example; leave it out for a list",
                       .choices = example_names(),
                       .flag = false,
                       .positional = true},
                      {"out", "DIR", "The folder to make (default NAME)"}},
          .topic = whole_chain};
}

}  // namespace

std::optional<std::string> Command::take(std::string_view option) {
  std::optional<std::string> value;
  for (const Argument& argument : arguments) {
    if (argument.option != option) continue;
    if (value) throw Error(Error::Kind::refused, "--" + argument.option + " is given twice. Give it once.");
    value = argument.value;
  }
  std::erase_if(arguments, [&](const Argument& argument) { return argument.option == option; });
  return value;
}

std::vector<StageInfo> commands() {
  std::vector<StageInfo> all;
  for (StageInfo& stage : stages()) all.push_back(with_output(std::move(stage)));
  all.insert(all.end(), {run_command(), example_command()});
  return all;
}

StageInfo command_named(const std::string& name) {
  if (name == "run") return run_command();
  if (name == "example") return example_command();
  if (std::optional<StageInfo> stage = find_stage(name)) return with_output(*std::move(stage));
  std::vector<std::string> names;
  for (const StageInfo& command : commands()) names.push_back(command.name);
  throw Error(Error::Kind::refused, unknown_name("stage", name, names));
}

Command parse_command(const StageInfo& info, std::vector<std::string> words) {
  Command command{info.name};
  CLI::App parser;
  parser.allow_extras();
  parser.allow_windows_style_options(false);
  for (const OptionInfo& option : info.options) {
    if (may_be_given(option, words)) declare(parser, option, command);
  }
  std::reverse(words.begin(), words.end());
  try {
    parser.parse(words);
  } catch (const CLI::ParseError& error) {
    throw Error(Error::Kind::refused, std::string(error.what()) + ". See iruka " + info.name + " --help.");
  }
  for (const std::string& word : parser.remaining()) {
    if (word != "--") refuse_word(info, word);
  }
  return command;
}

}  // namespace iruka::app
