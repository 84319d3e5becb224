// The files of --out.
#include <fmt/core.h>

#include <set>

#include "core/text.hpp"
#include "io/output_folder.hpp"
#include "iruka/report.hpp"
#include "report/csv_files.hpp"

namespace iruka {
namespace {

// Gives each file a path of its own, made of harmless characters.
class FileList {
 public:
  void add_result(const Result& result, const std::string& folder) {
    files.push_back({folder + "result.json", to_json(result)});
    files.push_back({folder + "estimates.csv", estimates_csv(result)});
    for (const OutputFile& file : result.files) files.push_back({folder + file.path, file.content});
    if (!result.draws.empty()) files.push_back({folder + "draws.csv", draws_csv(result)});
    for (const Figure& figure : result.page.figures)
      files.push_back({unique(folder, figure.name) + ".svg", to_svg(figure)});
    for (const Page& group : result.group_pages) {
      for (const Figure& figure : group.figures)
        files.push_back({unique(folder, figure.name + "-" + group.title) + ".svg", to_svg(figure)});
    }
    for (const Result& step : result.steps) add_result(step, unique(folder, step.name) + "/");
  }

  std::vector<OutputFile> files;

 private:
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

  std::set<std::string> taken_;
};

}  // namespace

void write_results(const Result& result, const std::string& folder) {
  FileList list;

  list.add_result(result, "");
  list.files.push_back({"report.html", to_html(result)});
  Names inputs;
  for (const InputRecord& input : result.inputs) inputs.push_back(input.path);
  write_folder(folder, list.files, inputs);
}

}  // namespace iruka
