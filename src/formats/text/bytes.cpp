#include "formats/text/bytes.hpp"

#include "base/errors.hpp"
#include "base/text.hpp"
#include "platform/files.hpp"

namespace iruka::internal {
namespace {

[[noreturn]] void refuse_missing(const std::string& path, const std::string& reason) {
  if (path.find('*') != std::string::npos)
    refuse("{} cannot be read: {}. Name each file, since * was not expanded.", path, reason);
  const Names neighbours = names_in_folder(folder_of(path), 1000);
  const std::string name = file_name(path);
  const std::string hint = contains(neighbours, name) ? "" : suggest(name, neighbours);
  refuse("{} cannot be read: {}. {}", path, reason,
         hint.starts_with("Did") ? hint : "Check the path and its permissions.");
}

[[noreturn]] void refuse_size(const std::string& path) {
  refuse("{} is larger than the limit of 1 GiB. Remove unused columns, or split it.", path);
}

Index count_byte(std::string_view text, char wanted) {
  std::uint32_t count = 0;
  for (std::size_t start = 0; start < text.size(); start += 128) {
    // A narrow counter over a short stretch lets the compiler compare many bytes at once.
    std::uint8_t in_stretch = 0;
    for (const char c : text.substr(start, 128)) in_stretch += c == wanted ? 1 : 0;
    count += in_stretch;
  }
  return count;
}

// Passes over a large text file without keeping it, so that one past a limit costs no memory.
void check_shape(InputFile& file, const std::string& path) {
  Index lines = 0;
  Index in_line = 0;
  for (std::string_view text = file.next(); !text.empty(); text = file.next()) {
    if (lines == 0 && text.starts_with("PK")) break;
    Index ends = count_byte(text, '\n');
    if (ends == 0) ends = count_byte(text, '\r');
    lines += ends;
    in_line =
        ends > 0 ? 0
                 : in_line + std::max({count_byte(text, ','), count_byte(text, ';'), count_byte(text, '\t')});
    if (lines > max_rows + 1) refuse("{} has more than the limit of 10 million rows. Split it.", path);
    if (in_line > max_columns)
      refuse("{} has more than the limit of 10,000 columns. Remove unused ones.", path);
  }
  file.rewind();
}

}  // namespace

std::string read_bytes(const std::string& path) {
  if (is_folder(path)) refuse("{} is a folder. Name a file in it, such as result.json.", path);
  InputFile file(path);
  if (!file.failure().empty()) refuse_missing(path, file.failure());

  std::string bytes;
  if (const std::optional<Index> size = size_of_file(path)) {
    if (*size > max_input_bytes) refuse_size(path);
    if (*size > max_rows && !path.ends_with(".json")) check_shape(file, path);
    bytes.reserve(*size);
  }
  for (std::string_view chunk = file.next(); !chunk.empty(); chunk = file.next()) {
    bytes += chunk;
    if (std::ssize(bytes) > max_input_bytes) refuse_size(path);
  }
  if (!file.failure().empty()) refuse_missing(path, file.failure());
  if (bytes.empty() && !is_plain_file(path))
    refuse(
        "{} is empty. If it is a pipe, it can be read only once, and --sweep reads for each run. Save it as "
        "a file.",
        path);
  return bytes;
}

}  // namespace iruka::internal
