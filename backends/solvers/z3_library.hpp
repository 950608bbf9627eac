#pragma once

#include <cstddef>

// Loading the module that links Z3.
namespace po {

/// The library alone takes more address space than this.
inline constexpr std::size_t kLeastMemoryForZ3 = std::size_t{32} << 20;

struct Z3Entry {
  void* address;
  const char* error;  ///< If the address is null.
};
Z3Entry find_z3_entry(const char* name);

/// How many bytes Z3 may hold in this process, where it would crash if memory ran out. Throws
/// std::bad_alloc if there is too little to start.
std::size_t memory_for_z3();

}  // namespace po
