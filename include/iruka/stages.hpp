// The stages by name, with options as text: what a command line or another language needs.
//
//     const iruka::Result one = iruka::run_stage("pbr", {{"abundance", "3093"}, {"cv", "0.157"}});
//     const iruka::Result all = iruka::run_assessment("assessment.toml");
//     iruka::write_results(all, "results");
#pragma once

#include "iruka/options.hpp"

namespace iruka {

struct OptionInfo {
  std::string name;
  std::string value_name;  // empty for a switch
  std::string help;        // with the choices and the default
  std::vector<std::string> choices;
  bool repeatable = false;
  bool flag = true;         // given as --name
  bool positional = false;  // given without that
  std::string prompt;       // plain words for a form; only the few options that matter have them
  std::string fallback;     // the default, where it is a plain value
  bool required = false;
  bool takes_file = false;
  bool takes_text = true;            // a value that is no file
  std::vector<std::string> sources;  // the stages whose results it takes
};

struct StageInfo {
  std::string name, summary, example;
  std::vector<OptionInfo> options;
  std::string question;  // that it answers, in plain words
  bool usual = false;    // offered ahead of other stages that take the same input
  std::string topic;     // the wider question, which it shares with its neighbours in the list
};

struct Argument {
  std::string option, value;
};

std::vector<StageInfo> stages();
std::optional<StageInfo> find_stage(std::string_view name);
Result run_stage(std::string_view stage, const std::vector<Argument>& arguments,
                 const Progress& progress = {});
// Checks the whole file, then runs its steps. The seed serves those that give none.
Result run_assessment(const std::string& path, const RunOptions& options = {});
// The same, but takes from an earlier run those steps whose options, files and earlier steps are unchanged.
Result rerun_assessment(const std::string& path, const Result& earlier, const RunOptions& options = {});

// Refuses now what write_results would refuse after the work: a folder in which this run might overwrite an
// input, or a file that iruka did not write. The stage "run" takes an assessment as its `file`.
void check_folder(const std::string& folder, std::string_view stage, const std::vector<Argument>& arguments);

// The message for a name that is not among `known`, with the nearest one.
std::string unknown_name(std::string_view kind, std::string_view name, const std::vector<std::string>& known);

}  // namespace iruka
