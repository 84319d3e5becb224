#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <algorithm>
#include <cerrno>
#include <string>

#include "platform/console.hpp"

namespace iruka::internal {
namespace {

// Null if the stream goes to a file or a pipe.
HANDLE console_of(std::FILE* stream) {
  HANDLE handle = GetStdHandle(stream == stderr ? STD_ERROR_HANDLE : STD_OUTPUT_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(handle, &mode) != 0 ? handle : nullptr;
}

// In UTF-16, which a console takes whatever its code page, and in pieces that old consoles can hold.
bool write_to_console(HANDLE console, std::string_view text) {
  const auto length = static_cast<int>(text.size());
  std::wstring wide(text.size(), 0);
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), length, wide.data(), length));
  DWORD written = 0;
  for (std::wstring_view left = wide; !left.empty(); left.remove_prefix(written)) {
    if (WriteConsoleW(console, left.data(), std::min<std::size_t>(left.size(), 8192), &written, nullptr) != 0)
      continue;
    errno = EIO;
    return false;
  }
  return true;
}

// Windows then ends the process.
BOOL WINAPI on_console_event(DWORD /*event*/) {
  write_text(stderr, interrupted_message);
  return FALSE;
}

}  // namespace

void handle_signals() { SetConsoleCtrlHandler(on_console_event, TRUE); }

bool errors_go_to_terminal() { return console_of(stderr) != nullptr; }

bool write_text(std::FILE* stream, std::string_view text) {
  if (HANDLE console = console_of(stream)) return write_to_console(console, text);
  _setmode(_fileno(stream), _O_BINARY);
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

}  // namespace iruka::internal
