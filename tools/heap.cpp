// Page faults were half of an easy run. So the programs keep what they free, and ask for huge pages
// wherever the heap grows. Only they link this file, so the library leaves its host's allocator
// alone.

#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(POTOOLS_PORTABLE)

#include <malloc.h>

namespace po::tools {
namespace {

constexpr std::size_t kPage = 4096;
constexpr std::size_t kHugePage = 2 << 20;
constexpr std::size_t kOwnMapping = 32 << 20;  // Blocks from this size lie outside the heap.

std::atomic<char*> advised_end;

std::size_t past_boundary(const char* address, std::size_t unit) {
  return reinterpret_cast<std::uintptr_t>(address) % unit;
}

void advise(char* begin, const char* end) {
  begin -= past_boundary(begin, kPage);
  if (begin < end) madvise(begin, static_cast<std::size_t>(end - begin), MADV_HUGEPAGE);
}

void advise_growth(char* block, std::size_t size) {
  if (size >= kOwnMapping) advise(block, block + size);
  char* const end = static_cast<char*>(sbrk(0));
  char* const before = advised_end.load(std::memory_order_relaxed);
  if (before == end || before == nullptr) return;
  advised_end.store(end, std::memory_order_relaxed);
  advise(before, end);
}

[[gnu::constructor]] void prepare_heap() {
  mallopt(M_MMAP_THRESHOLD, kOwnMapping);
  mallopt(M_TRIM_THRESHOLD, 4 * kOwnMapping);
  // Where malloc writes before the advice comes, no huge page is had. So the heap grows seldom, and
  // a block that is never touched or freed ends just short of the first. A small run stops there.
  constexpr std::size_t kSmallRun = 64 << 10;
  mallopt(M_TOP_PAD, kOwnMapping);
  char* const end = static_cast<char*>(sbrk(0));
  [[maybe_unused]] const std::size_t to_boundary =
      kHugePage - past_boundary(end + kSmallRun, kHugePage);
  advised_end = end;
#if __GLIBC_PREREQ(2, 33)
  [[maybe_unused]] static void* volatile filler = std::malloc(mallinfo2().keepcost + to_boundary);
#endif
  advise_growth(nullptr, 0);
}

}  // namespace
}  // namespace po::tools

void* operator new(std::size_t size) {
  void* const block = std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  po::tools::advise_growth(static_cast<char*>(block), size);
  return block;
}
[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}

#endif
