#include <chrono>
#include <thread>

#include "platform/folder_lock.hpp"

namespace iruka::internal {

// Node and R have no locks, so the holder keeps an empty folder inside. One that outlasts any write was left
// by a run that was killed, and is taken over.
FolderLock::FolderLock(const fs::path& folder, IfMissing if_missing) {
  using namespace std::chrono_literals;
  std::error_code unseen;
  if (if_missing == IfMissing::leave && !fs::is_directory(folder, unseen)) return;
  const fs::path mark = folder / ".iruka-lock";
  fs::create_directories(folder);
  for (auto waited = 0ms; waited < 30s && (fs::exists(mark) || !fs::create_directory(mark)); waited += 50ms)
    std::this_thread::sleep_for(50ms);
  release_ = [mark] {
    std::error_code ignored;
    fs::remove(mark, ignored);
  };
}

}  // namespace iruka::internal
