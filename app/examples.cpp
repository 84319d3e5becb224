#include "examples.hpp"

#include "iruka/error.hpp"
#include "iruka/stages.hpp"
#include "platform/files.hpp"

namespace iruka::app {
namespace {

using internal::file_name;
using internal::folder_of;

struct ExampleFile {
  std::string path;
  std::string_view text;
};

std::vector<ExampleFile> example_files() {
  return {
#include "example_files.inc"
  };
}

bool differs(const ExampleFile& file) {
  return internal::is_plain_file(file.path) && internal::InputFile(file.path).rest() != file.text;
}

}  // namespace

std::vector<std::string> example_names() {
  std::vector<std::string> names;
  for (const ExampleFile& file : example_files()) {
    if (file_name(file.path) == "assessment.toml") names.push_back(folder_of(file.path));
  }
  return names;
}

void write_example(const std::string& name, const std::string& folder) {
  std::vector<ExampleFile> files = example_files();
  std::erase_if(files, [&](const ExampleFile& file) { return folder_of(file.path) != name; });
  if (files.empty()) throw Error(Error::Kind::refused, unknown_name("example", name, example_names()));
  for (ExampleFile& file : files) {
    file.path = internal::within_folder(folder, file_name(file.path));
    if (differs(file))
      throw Error(Error::Kind::refused,
                  file.path + " is already there, with other contents. Choose another folder with --out.");
  }
  for (const ExampleFile& file : files) {
    if (!internal::write_plain_file(file.path, file.text))
      throw Error(Error::Kind::failed,
                  file.path + " could not be written. Choose another folder with --out.");
  }
}

}  // namespace iruka::app
