#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

// Every call that only Linux or glibc has, each with a fallback in plain POSIX. The option
// POTOOLS_PORTABLE chooses the fallbacks on Linux too. Only tools/heap.cpp has more such calls.
namespace po::platform {

/// The lowest usable address of this thread's stack. The fallback does not know.
std::optional<std::uintptr_t> stack_end();
/// Whether this thread's stack is known to grow on demand.
bool has_growing_stack();
/// The flags of mmap() for private memory that is never touched.
int flags_to_probe_memory();

/// The path of the running program, or empty. The fallback gives the file that holds this code.
std::string program_path();
/// Whether nothing in the folder can be replaced, and its links stand for open descriptors.
bool is_process_folder(const std::string& folder);
/// Whether its entries are this process's descriptors, as those of /dev/fd are.
bool is_descriptor_folder(const std::string& folder);
/// Both ends are closed by exec. False if it fails.
bool open_pipe(std::array<int, 2>& ends);
/// Such as "KILL", or null if that is no signal.
const char* signal_name(int number);

// These do not allocate, so a forked child may call them.

const char* error_text(int number);
/// A descriptor of a new file without a name, or -1.
int open_anonymous_file();
void close_descriptors_from(int first);
void forbid_core_dump();
/// This process gets that signal when its parent dies. The fallback does nothing.
void signal_on_parent_death(int number);
/// Descendants that lose their parent become children of this process. The fallback does nothing.
void adopt_orphans();
/// Sends SIGKILL to each child. False if they cannot be listed, as in the fallback.
bool kill_children();

}  // namespace po::platform
