#include "platform/files.hpp"

#include <cerrno>
#include <cstring>

#include "platform/paths.hpp"
#include "platform/system_files.hpp"

namespace iruka::internal {

std::string folder_of(const std::string& path) { return text_of(path_of(path).parent_path()); }
std::string file_name(const std::string& path) { return text_of(path_of(path).filename()); }
std::string within_folder(const std::string& folder, const std::string& path) {
  const fs::path inner = path_of(path);
  return text_of(is_on_network(inner) ? inner : path_of(folder) / inner);
}
std::string normal_path(const std::string& path) { return text_of(path_of(path).lexically_normal()); }

bool path_exists(const std::string& path) {
  std::error_code ignored;
  return fs::exists(path_of(path), ignored);
}

bool is_folder(const std::string& path) {
  std::error_code ignored;
  return fs::is_directory(path_of(path), ignored);
}

bool is_plain_file(const std::string& path) {
  std::error_code ignored;
  return fs::is_regular_file(path_of(path), ignored);
}

std::optional<std::ptrdiff_t> size_of_file(const std::string& path) {
  std::error_code error;
  const auto size =
      static_cast<std::ptrdiff_t>(std::min<std::uintmax_t>(fs::file_size(path_of(path), error), PTRDIFF_MAX));
  return error ? std::nullopt : std::optional(size);
}

std::vector<std::string> names_in_folder(const std::string& folder, std::ptrdiff_t most) {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(path_of(folder.empty() ? "." : folder), ignored)) {
    if (std::ssize(names) == most) break;
    names.push_back(text_of(entry.path().filename()));
  }
  return names;
}

bool write_plain_file(const std::string& path, std::string_view content) {
  try {
    write_to_disk(path_of(path), content);
  } catch (const fs::filesystem_error&) {
    return false;
  }
  return true;
}

InputFile::InputFile(const std::string& path) : file_(open_to_read(path_of(path)), std::fclose) {
  if (!file_) failure_ = std::strerror(errno);
}

std::string_view InputFile::next() {
  if (!failure_.empty()) return {};
  chunk_.resize(1 << 16);
  const std::size_t length = std::fread(chunk_.data(), 1, chunk_.size(), file_.get());
  if (std::ferror(file_.get()) != 0) failure_ = std::strerror(errno);
  return {chunk_.data(), length};
}

std::string InputFile::rest() {
  std::string bytes;
  for (std::string_view chunk = next(); !chunk.empty(); chunk = next()) bytes += chunk;
  return bytes;
}

}  // namespace iruka::internal
