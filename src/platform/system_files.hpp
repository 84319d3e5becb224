// What files need that the standard library lacks. Each system has its own version.
#pragma once

#include <cstdio>

#include "platform/paths.hpp"

namespace iruka::internal {

// In binary mode. Null, with errno set, on failure.
std::FILE* open_to_read(const fs::path& path);
// Makes the file's folder, and returns once the bytes are on the disk. Throws fs::filesystem_error.
void write_to_disk(const fs::path& path, std::string_view content);
// Why no file can be made in the folder; no error if one can.
std::error_code write_access(const fs::path& folder);
// In one step. False, with nothing changed, where the system cannot.
bool exchange_folders(const fs::path& one, const fs::path& other);

// Waits until no other process holds the folder.
class FolderLock {
 public:
  explicit FolderLock(const fs::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  int handle_;
};

}  // namespace iruka::internal
