// Paths and files. A path is UTF-8 text.
#pragma once

#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace iruka::internal {

// These work on the text alone. The folder of a bare name is empty.
std::string folder_of(const std::string& path);
std::string file_name(const std::string& path);
// `path` itself if it is absolute.
std::string within_folder(const std::string& folder, const std::string& path);
// With no "." or ".." left that can be resolved.
std::string normal_path(const std::string& path);

bool path_exists(const std::string& path);
bool is_folder(const std::string& path);
// Not a pipe or a device.
bool is_plain_file(const std::string& path);
// Of a plain file.
std::optional<std::ptrdiff_t> size_of_file(const std::string& path);
// At most `most` of them.
std::vector<std::string> names_in_folder(const std::string& folder, std::ptrdiff_t most);

// Makes the file's folder too. False if it could not be written.
bool write_plain_file(const std::string& path, std::string_view content);

class InputFile {
 public:
  explicit InputFile(const std::string& path);

  // Why it could not be opened or read; empty if all is well.
  [[nodiscard]] const std::string& failure() const { return failure_; }
  // The next bytes, valid until the next call. Empty at the end, and after a failure.
  std::string_view next();
  std::string rest();
  void rewind() { std::rewind(file_.get()); }

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::string chunk_, failure_;
};

}  // namespace iruka::internal
