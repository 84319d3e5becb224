// Packs a zip archive in memory. The same parts always give the same bytes.
#pragma once

#include <string>
#include <vector>

namespace iruka::internal {

struct ArchivePart {
  std::string name, content;
};

std::string pack_archive(const std::vector<ArchivePart>& parts);

}  // namespace iruka::internal
