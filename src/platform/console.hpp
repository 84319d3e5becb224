// The program's console and signals. The library itself calls none of this.
#pragma once

#include <cstdio>
#include <string_view>

namespace iruka::internal {

inline constexpr std::string_view interrupted_message =
    "\niruka: interrupted. No result is left half-written.\n";

// Ctrl-C ends the program with a message. A closed pipe or a file past its limit fails a write instead.
void handle_signals();
// Whether a person is watching standard error.
bool errors_go_to_terminal();
// UTF-8 to stdout or stderr: as it is, or as a console needs it. False, with errno set, on failure.
bool write_text(std::FILE* stream, std::string_view text);

}  // namespace iruka::internal
