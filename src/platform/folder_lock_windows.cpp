#include <windows.h>

#include "platform/folder_lock.hpp"

namespace iruka::internal {

// A folder that is held open cannot be renamed, and has many names. So one mutex serves for all folders.
FolderLock::FolderLock(const fs::path& folder, IfMissing if_missing) {
  HANDLE mutex = CreateMutexW(nullptr, FALSE, L"iruka-results");
  WaitForSingleObject(mutex, INFINITE);
  release_ = [mutex] {
    ReleaseMutex(mutex);
    CloseHandle(mutex);
  };
  if (if_missing == IfMissing::leave) return;
  std::error_code error;
  fs::create_directories(folder, error);
  if (!error) return;
  release_();
  throw fs::filesystem_error("", folder, error);
}

}  // namespace iruka::internal
