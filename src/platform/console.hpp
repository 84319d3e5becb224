// The program's console and signals. The library itself calls neither function.
#pragma once

namespace iruka::internal {

// Ctrl-C ends the program with a message. A closed pipe or a file past its limit fails a write instead.
void handle_signals();
// Whether a person is watching standard error.
bool errors_go_to_terminal();

}  // namespace iruka::internal
