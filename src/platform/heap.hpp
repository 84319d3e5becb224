// How the program's heap is backed. The library leaves that to whoever links it.
#pragma once

namespace iruka::internal {

// Keeps freed memory for reuse, and asks for large pages. The first touch of each small page is slow, most
// of all on a virtual machine, and holds up the other threads. Does nothing where the system declines.
void prepare_heap();

}  // namespace iruka::internal
