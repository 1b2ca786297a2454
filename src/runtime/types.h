#ifndef LINKMIX_RUNTIME_TYPES_H
#define LINKMIX_RUNTIME_TYPES_H

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <utility>
#include <vector>

namespace linkmix {

using Vertex = std::int32_t;
using Colour = std::int32_t;
// Positions in arrays that grow with the edges, which may pass 2^31.
using Offset = std::int64_t;

// Huge pages make the first touch of a large array, and random reads of it, much cheaper.
void prefer_huge_pages(void* memory, std::size_t bytes);

template <typename T>
struct UninitialisedAllocator : std::allocator<T> {
  template <typename U>
  struct rebind {
    using other = UninitialisedAllocator<U>;
  };
  T* allocate(std::size_t count) {
    T* memory = std::allocator<T>::allocate(count);
    prefer_huge_pages(memory, count * sizeof(T));
    return memory;
  }
  template <typename U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
  template <typename U, typename... Arguments>
  void construct(U* place, Arguments&&... arguments) {
    ::new (static_cast<void*>(place)) U(std::forward<Arguments>(arguments)...);
  }
};

// A vector that resize() does not zero, so the threads that fill it also take its page faults.
template <typename T>
using Buffer = std::vector<T, UninitialisedAllocator<T>>;

// A yes or no for each item.
using Flags = Buffer<std::uint8_t>;

// Starts loading memory that will be read soon.
inline void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address);
  // Without this, GCC drops the calls of any function that only prefetches.
  __asm__ volatile("");
#endif
}

}  // namespace linkmix

#endif
