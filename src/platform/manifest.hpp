// The list, kept in a folder of results, of the files that iruka wrote there.
#pragma once

#include <functional>
#include <map>

#include "base/text.hpp"
#include "platform/paths.hpp"

namespace iruka::internal {

class Manifest {
 public:
  static constexpr const char* name = ".iruka-files";

  Manifest() = default;
  explicit Manifest(const fs::path& folder);

  void add(const std::string& path, std::string_view content);
  void add(const Manifest& other);
  // Keeps only the paths for which `wanted` holds.
  void keep(const std::function<bool(const std::string&)>& wanted);

  [[nodiscard]] bool lists(const std::string& path) const { return digests_.contains(path); }
  // Whether the file in the folder is listed, and has not been changed since.
  [[nodiscard]] bool owns(const fs::path& folder, const std::string& path) const;
  [[nodiscard]] Names paths() const;
  // A line for each file: its path, a tab and its SHA-256.
  [[nodiscard]] std::string text() const;

 private:
  std::multimap<std::string, std::string> digests_;  // empty in the lists of release 0.1
};

}  // namespace iruka::internal
