#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/folder_lock.hpp"

namespace iruka::internal {
namespace {

bool is_still_at(int handle, const fs::path& folder) {
  struct stat held {};
  struct stat named {};
  return fstat(handle, &held) == 0 && stat(folder.c_str(), &named) == 0 && held.st_ino == named.st_ino;
}

}  // namespace

FolderLock::FolderLock(const fs::path& folder, IfMissing if_missing) {
  std::error_code unseen;
  if (if_missing == IfMissing::leave && !fs::is_directory(folder, unseen)) return;
  // The run before may exchange the folder for another while this one waits.
  while (!release_) {
    fs::create_directories(folder);
    const int handle = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (handle < 0) throw fs::filesystem_error("", folder, {errno, std::generic_category()});
    if (flock(handle, LOCK_EX) != 0 || is_still_at(handle, folder)) {
      release_ = [handle] { close(handle); };
    } else {
      close(handle);
    }
  }
}

}  // namespace iruka::internal
