#include <windows.h>

#include <algorithm>
#include <memory>

#include "base/text.hpp"
#include "platform/system_files.hpp"

namespace iruka::internal {
namespace {

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

// As an errno, since Windows words its own messages in the machine's code page.
std::error_code last_error() {
  const auto condition = std::system_category().default_error_condition(static_cast<int>(GetLastError()));
  return {condition.category() == std::generic_category() ? condition.value() : EIO, std::generic_category()};
}

// Of a file or a folder. Null on failure.
Handle open_handle(const fs::path& path, DWORD access, DWORD creation = OPEN_EXISTING) {
  HANDLE handle = CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              nullptr, creation, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
  return {handle == INVALID_HANDLE_VALUE ? nullptr : handle, CloseHandle};
}

// Virus scanners and indexers hold a new file for a moment.
template <class Attempt>
bool with_patience(const Attempt& attempt) {
  for (DWORD milliseconds = 1; milliseconds < 1000; milliseconds *= 2) {
    if (attempt()) return true;
    Sleep(milliseconds);
  }
  return attempt();
}

}  // namespace

std::FILE* open_to_read(const fs::path& path) { return _wfopen(path.c_str(), L"rb"); }

void write_to_disk(const fs::path& path, std::string_view content) {
  if (path.has_parent_path()) fs::create_directories(path.parent_path());
  const Handle file = open_handle(path, GENERIC_WRITE, CREATE_ALWAYS);
  bool sound = file != nullptr;
  for (DWORD written = 0; sound && !content.empty(); content.remove_prefix(written))
    sound = WriteFile(file.get(), content.data(), std::min<std::size_t>(content.size(), 1 << 24), &written,
                      nullptr) != 0;
  // Some network drives cannot be flushed.
  sound = sound && (FlushFileBuffers(file.get()) != 0 || GetLastError() == ERROR_INVALID_FUNCTION);
  if (!sound) throw fs::filesystem_error("", path, last_error());
}

std::error_code write_access(const fs::path& folder) {
  const bool denied = !open_handle(folder, FILE_ADD_SUBDIRECTORY) && GetLastError() == ERROR_ACCESS_DENIED;
  return denied ? last_error() : std::error_code();
}

std::optional<std::string> path_fault(const fs::path& path) {
  // MinGW's library cannot list a longer folder, and Excel cannot open a longer file.
  if (GetFullPathNameW(path.c_str(), 0, nullptr, nullptr) > MAX_PATH)
    return "its path is too long for Windows. Choose a folder with a shorter one.";
  for (const fs::path& part : path) {
    const std::string stem = lower_case(split(text_of(part), '.').front());
    const bool is_port = stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) &&
                         stem[3] >= '1' && stem[3] <= '9';
    if (is_port || contains(Names{"con", "prn", "aux", "nul"}, stem))
      return "Windows keeps the name " + stem + " for a device. Give the folder or the step another.";
  }
  return std::nullopt;
}

fs::path full_path(const fs::path& folder) {
  std::wstring text(32768, 0);
  const DWORD length = GetFinalPathNameByHandleW(open_handle(folder, 0).get(), text.data(), text.size(), 0);
  // Some virtual drives cannot say where a folder is.
  text.resize(length > 0 ? length
                         : GetFullPathNameW((folder / ".").c_str(), text.size(), text.data(), nullptr));
  if (text.starts_with(LR"(\\?\UNC\)")) return L"\\" + text.substr(7);
  return text.starts_with(LR"(\\?\)") ? text.substr(4) : text;
}

bool is_in_use(const fs::path& file) {
  return !with_patience(
      [&] { return open_handle(file, DELETE) || GetLastError() != ERROR_SHARING_VIOLATION; });
}

void move_file(const fs::path& from, const fs::path& to) {
  if (!with_patience([&] { return MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) != 0; }))
    throw fs::filesystem_error("", to, last_error());
}

// Windows takes three steps. If the process is killed between them, both folders are whole under other names.
bool exchange_folders(const fs::path& one, const fs::path& other) {
  const fs::path aside = fs::path(other) += ".iruka-earlier";
  if (MoveFileW(other.c_str(), aside.c_str()) == 0) return false;
  if (!with_patience([&] { return MoveFileW(one.c_str(), other.c_str()) != 0; })) {
    move_file(aside, other);
    return false;
  }
  with_patience([&] { return MoveFileW(aside.c_str(), one.c_str()) != 0; });
  return true;
}

}  // namespace iruka::internal
