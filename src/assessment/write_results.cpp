// The files of --out.
#include <fmt/core.h>

#include <set>

#include "assessment/assessment.hpp"
#include "base/setting_text.hpp"
#include "base/text.hpp"
#include "formats/xlsx/xlsx_writer.hpp"
#include "iruka/report.hpp"
#include "platform/files.hpp"
#include "platform/output_folder.hpp"
#include "report/csv_files.hpp"
#include "stage/registry/registry.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal {
namespace {

// Gives each name a path of its own, made of harmless characters.
class Paths {
 public:
  std::string unique(const std::string& folder, std::string_view name) {
    std::string stem;
    for (const unsigned char c : name) {
      if (stem.size() >= 80 && (c & 0xC0) != 0x80) break;
      const bool kept = c >= 0x80 || std::isalnum(c) != 0 || c == '_';
      if (kept || !stem.ends_with('-')) stem += kept ? static_cast<char>(c) : '-';
    }
    std::string path = folder + stem;
    for (int copy = 2; !taken_.insert(lower_case(path)).second; ++copy)
      path = fmt::format("{}{}-{}", folder, stem, copy);
    return path;
  }

 private:
  std::set<std::string> taken_;
};

class FileList {
 public:
  void add_result(const Result& result, const std::string& folder) {
    files.push_back({folder + "result.json", to_json(result)});
    files.push_back({folder + "estimates.csv", estimates_csv(result)});
    files.push_back({folder + "estimates.xlsx", to_xlsx(estimates_table(result), std::ssize(figure_fields))});
    for (const OutputFile& file : result.files) files.push_back({folder + file.path, file.content});
    if (!result.draws.empty()) files.push_back({folder + "draws.csv", draws_csv(result)});
    for (const Figure& figure : result.page.figures)
      files.push_back({paths_.unique(folder, figure.name) + ".svg", to_svg(figure)});
    for (const Page& group : result.group_pages) {
      for (const Figure& figure : group.figures)
        files.push_back({paths_.unique(folder, figure.name + "-" + group.title) + ".svg", to_svg(figure)});
    }
    for (const Result& step : result.steps) add_result(step, paths_.unique(folder, step.name) + "/");
  }

  std::vector<OutputFile> files;

 private:
  Paths paths_;
};

// The files that a stage may write. The figures of groups are known only by how their names start.
void plan_files(const Stage& stage, const OptionSet& set, const std::string& folder, PlannedFiles& planned) {
  Names outputs = stage.outputs;
  outputs.insert(outputs.end(), {"result.json", "estimates.csv", "estimates.xlsx"});
  bool grouped = false;
  for (const Setting& setting : set.settings()) {
    grouped = grouped || setting.name == "by";
    if (setting.name != "sweep") continue;
    const Names* several = std::get_if<Names>(&setting.value);
    for (const Sweep& sweep : parse_sweeps(several != nullptr ? *several : Names{setting_text(setting)}))
      outputs.push_back("sweep-" + fold_name(sweep.option));
  }
  for (const std::string& name : outputs) {
    const bool is_figure = !contains(name, '.');
    planned.paths.push_back(folder + name + (is_figure ? ".svg" : ""));
    if (is_figure && grouped) planned.figure_starts.push_back(folder + name + "-");
  }
  for (const std::string& input : set.input_names()) planned.inputs.push_back(input);
}

}  // namespace

}  // namespace iruka::internal

namespace iruka {

void check_folder(const std::string& folder, std::string_view stage, const std::vector<Argument>& arguments) {
  using namespace internal;
  PlannedFiles planned{.paths = {"report.html"}};
  if (stage != "run") {
    const Stage named = stage_named(stage);
    named.inspect([&](OptionSet& set) {
      assign_all(arguments)(set);
      plan_files(named, set, "", planned);
    });
  }
  for (const Argument& argument : arguments) {
    // A pipe can be read only once.
    if (stage != "run" || argument.option != "file" || !is_plain_file(argument.value)) continue;
    planned.paths.insert(planned.paths.end(), {"result.json", "estimates.csv", "estimates.xlsx"});
    Paths folders;
    inspect_assessment(argument.value, [&](const std::string& name, const Stage& step, const OptionSet& set) {
      plan_files(step, set, folders.unique("", name) + "/", planned);
    });
  }
  check_planned_files(folder, planned);
}

void write_results(const Result& result, const std::string& folder) {
  using namespace internal;
  FileList list;

  list.add_result(result, "");
  list.files.push_back({"report.html", to_html(result)});
  Names inputs;
  for (const InputRecord& input : result.inputs) inputs.push_back(input.path);
  write_folder(folder, list.files, inputs);
}

}  // namespace iruka
