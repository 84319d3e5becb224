// Eigen orders a sum by where its vector starts within 16 bytes, and Emscripten aligns to 8 alone. Without
// this, a run's rounding, and so its draws, would change with such things as the length of a path.
#include <algorithm>
#include <cstdlib>
#include <new>

void* operator new(std::size_t size) {
  void* memory = nullptr;
  if (posix_memalign(&memory, 16, std::max<std::size_t>(size, 1)) != 0) throw std::bad_alloc();
  return memory;
}

void operator delete(void* memory) noexcept { std::free(memory); }

void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }
