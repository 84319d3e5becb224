#include "examples.hpp"

#include <filesystem>
#include <fstream>
#include <iterator>

#include "iruka/error.hpp"
#include "iruka/stages.hpp"

namespace iruka::app {
namespace {

namespace fs = std::filesystem;

struct ExampleFile {
  fs::path path;
  std::string_view text;
};

std::vector<ExampleFile> example_files() {
  return {
#include "example_files.inc"
  };
}

bool differs(const ExampleFile& file) {
  std::ifstream present(file.path);
  return present && std::string(std::istreambuf_iterator<char>(present), {}) != file.text;
}

}  // namespace

std::vector<std::string> example_names() {
  std::vector<std::string> names;
  for (const ExampleFile& file : example_files()) {
    if (file.path.filename() == "assessment.toml") names.push_back(file.path.parent_path());
  }
  return names;
}

void write_example(const std::string& name, const std::string& folder) {
  std::vector<ExampleFile> files = example_files();
  std::erase_if(files, [&](const ExampleFile& file) { return file.path.parent_path() != name; });
  if (files.empty()) throw Error(Error::Kind::refused, unknown_name("example", name, example_names()));
  for (ExampleFile& file : files) {
    file.path = folder / file.path.filename();
    if (differs(file))
      throw Error(
          Error::Kind::refused,
          file.path.string() + " is already there, with other contents. Choose another folder with --out.");
  }
  std::error_code ignored;
  fs::create_directories(folder, ignored);
  for (const ExampleFile& file : files) {
    if (!(std::ofstream(file.path) << file.text << std::flush))
      throw Error(Error::Kind::failed,
                  file.path.string() + " could not be written. Choose another folder with --out.");
  }
}

}  // namespace iruka::app
