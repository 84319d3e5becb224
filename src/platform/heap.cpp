#include "platform/heap.hpp"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <memory>

namespace iruka::internal {
namespace {

constexpr int megabyte = 1 << 20;
constexpr int usual_padding = megabyte / 8;
// Addresses alone: no page takes memory until it is used.
constexpr int reserve = 128 * megabyte;

bool is_limited(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY;
}

}  // namespace

void prepare_heap() {
  // The reserve would count against these, and could leave no room for a thread's stack.
  if (is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA)) return;
  mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);

  // One block that the heap has no room for makes it grow by the whole reserve.
  void* start = sbrk(0);
  mallopt(M_TOP_PAD, reserve);
  void* volatile block = std::malloc(megabyte);
  mallopt(M_TOP_PAD, usual_padding);
  std::free(block);

  auto size = static_cast<std::size_t>(static_cast<char*>(sbrk(0)) - static_cast<char*>(start));
  if (std::align(std::size_t{2} * megabyte, 1, start, size) != nullptr) madvise(start, size, MADV_HUGEPAGE);
}

}  // namespace iruka::internal
#else
void iruka::internal::prepare_heap() {}
#endif
