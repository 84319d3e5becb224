// Keeps two runs from writing to one folder at once.
#pragma once

#include <functional>

#include "platform/paths.hpp"

namespace iruka::internal {

// Makes the folder, waits until no other process holds it, and holds it until this ends.
// Throws fs::filesystem_error.
class FolderLock {
 public:
  explicit FolderLock(const fs::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock() { release_(); }

 private:
  std::function<void()> release_;
};

}  // namespace iruka::internal
