#include "platform/manifest.hpp"

#include <chrono>

#include "platform/digest.hpp"
#include "platform/files.hpp"

namespace iruka::internal {
namespace {

// Without a digest, a file is known by how it starts.
bool looks_like_ours(const std::string& path, std::string_view content) {
  const std::string file = file_name(path);
  if (file == "estimates.csv") return content.starts_with("quantity,");
  if (file == "draws.csv") return content.starts_with(".chain,");
  if (file == "result.json") return content.starts_with("{\n \"format\"");
  return file != "report.html" || content.find("<p class=\"origin\">iruka ") != std::string_view::npos;
}

// One run wrote its files and its manifest together, and a copy of the folder takes little longer.
bool is_edited(const fs::path& folder, const std::string& path) {
  std::error_code ignored;
  return fs::last_write_time(folder / path_of(path), ignored) >
         fs::last_write_time(folder / Manifest::name, ignored) + std::chrono::seconds(30);
}

}  // namespace

Manifest::Manifest(const fs::path& folder) {
  for (const std::string& line : split(InputFile(text_of(folder / name)).rest(), '\n')) {
    const auto [path, digest] = split_once(line, '\t').value_or(std::pair{std::string(trim(line)), ""});
    if (!path.empty() && path != name && path[0] != '/' && path.find("..") == std::string::npos)
      digests_.emplace(path, digest);
  }
}

void Manifest::add(const std::string& path, std::string_view content) {
  digests_.emplace(path, sha256(content));
}

void Manifest::add(const Manifest& other) { digests_.insert(other.digests_.begin(), other.digests_.end()); }

void Manifest::keep(const std::function<bool(const std::string&)>& wanted) {
  std::erase_if(digests_, [&](const auto& entry) { return !wanted(entry.first); });
}

bool Manifest::owns(const fs::path& folder, const std::string& path) const {
  std::error_code ignored;
  if (!lists(path) || !fs::is_regular_file(fs::symlink_status(folder / path_of(path), ignored))) return false;
  const std::string content = InputFile(text_of(folder / path_of(path))).rest();
  const std::string digest = sha256(content);
  const auto [first, last] = digests_.equal_range(path);
  return std::any_of(first, last, [&](const auto& entry) {
    return entry.second.empty() ? looks_like_ours(path, content) && !is_edited(folder, path)
                                : entry.second == digest;
  });
}

Names Manifest::paths() const {
  Names all;
  for (const auto& entry : digests_) all.push_back(entry.first);
  return all;
}

std::string Manifest::text() const {
  std::string lines;
  for (const auto& [path, digest] : digests_) lines.append(path).append("\t").append(digest).append("\n");
  return lines;
}

}  // namespace iruka::internal
