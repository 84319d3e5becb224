// Keeps two runs from writing to one folder at once.
#pragma once

#include <functional>

#include "platform/paths.hpp"

namespace iruka::internal {

// Waits until no other process holds the folder, and holds it until this ends.
// Throws fs::filesystem_error.
class FolderLock {
 public:
  enum class IfMissing { make, leave };

  FolderLock(const fs::path& folder, IfMissing if_missing);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock() {
    if (release_) release_();
  }

 private:
  std::function<void()> release_;
};

}  // namespace iruka::internal
