#include "support/platform.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <string_view>
#include <utility>

#include "support/descriptor.hpp"
#include "support/parse_number.hpp"

#if defined(__linux__) && defined(__GLIBC__) && !defined(POTOOLS_PORTABLE)
#if __GLIBC_PREREQ(2, 34)
#define POTOOLS_HAS_LINUX_CALLS
#include <linux/magic.h>
#include <sys/prctl.h>
#include <sys/vfs.h>
#endif
#endif

namespace po::platform {
namespace {

bool are_one_folder(const std::string& folder, const char* other) {
  struct stat first {};
  struct stat second {};
  return stat(folder.c_str(), &first) == 0 && stat(other, &second) == 0 &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

}  // namespace

#ifdef POTOOLS_HAS_LINUX_CALLS

std::optional<std::uintptr_t> stack_end() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return std::nullopt;
  void* end = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &end, &size);
  pthread_attr_destroy(&attributes);
  return reinterpret_cast<std::uintptr_t>(end);
}

bool has_growing_stack() { return gettid() == getpid(); }
int flags_to_probe_memory() { return MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE; }

std::string program_path() {
  std::array<char, PATH_MAX> buffer{};
  const ssize_t length = readlink("/proc/self/exe", buffer.data(), buffer.size());
  return {buffer.data(), length > 0 ? static_cast<std::size_t>(length) : 0};
}

bool is_process_folder(const std::string& folder) {
  struct statfs system {};
  return statfs(folder.c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
}

bool is_descriptor_folder(const std::string& folder) {
  return are_one_folder(folder, "/proc/self/fd") || are_one_folder(folder, "/proc/thread-self/fd");
}

bool open_pipe(std::array<int, 2>& ends) { return pipe2(ends.data(), O_CLOEXEC) == 0; }
const char* signal_name(int number) { return sigabbrev_np(number); }
const char* error_text(int number) { return strerrordesc_np(number); }
int open_anonymous_file() { return memfd_create("formula", 0); }
void close_descriptors_from(int first) { closefrom(first); }
void forbid_core_dump() { prctl(PR_SET_DUMPABLE, 0); }
void signal_on_parent_death(int number) { prctl(PR_SET_PDEATHSIG, number); }
void adopt_orphans() { prctl(PR_SET_CHILD_SUBREAPER, 1); }

bool kill_children() {
  std::array<char, 4096> buffer{};
  const Descriptor list(open("/proc/thread-self/children", O_RDONLY));
  const ssize_t length = read(list.get(), buffer.data(), buffer.size());
  if (length < 0) return false;
  std::string_view rest(buffer.data(), static_cast<std::size_t>(length));
  for (std::size_t end = 0; (end = rest.find(' ')) != std::string::npos;
       rest.remove_prefix(end + 1)) {
    if (const auto child = to_number<pid_t>(rest.substr(0, end))) kill(*child, SIGKILL);
  }
  return true;
}

#else

std::optional<std::uintptr_t> stack_end() { return std::nullopt; }
bool has_growing_stack() { return false; }
int flags_to_probe_memory() { return MAP_PRIVATE | MAP_ANONYMOUS; }

std::string program_path() {
  static constexpr char kLandmark = 0;
  Dl_info file{};
  return dladdr(&kLandmark, &file) != 0 && file.dli_fname != nullptr ? file.dli_fname : "";
}

bool is_process_folder(const std::string& folder) { return is_descriptor_folder(folder); }
bool is_descriptor_folder(const std::string& folder) { return are_one_folder(folder, "/dev/fd"); }

bool open_pipe(std::array<int, 2>& ends) {
  if (pipe(ends.data()) != 0) return false;
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return true;
}

const char* signal_name(int number) {
  constexpr auto kNames = std::to_array<std::pair<int, const char*> >({{SIGABRT, "ABRT"},
                                                                       {SIGALRM, "ALRM"},
                                                                       {SIGBUS, "BUS"},
                                                                       {SIGFPE, "FPE"},
                                                                       {SIGHUP, "HUP"},
                                                                       {SIGILL, "ILL"},
                                                                       {SIGINT, "INT"},
                                                                       {SIGKILL, "KILL"},
                                                                       {SIGPIPE, "PIPE"},
                                                                       {SIGQUIT, "QUIT"},
                                                                       {SIGSEGV, "SEGV"},
                                                                       {SIGSYS, "SYS"},
                                                                       {SIGTERM, "TERM"},
                                                                       {SIGTRAP, "TRAP"},
                                                                       {SIGUSR1, "USR1"},
                                                                       {SIGUSR2, "USR2"},
                                                                       {SIGXCPU, "XCPU"},
                                                                       {SIGXFSZ, "XFSZ"}});
  for (const auto& [known, name] : kNames) {
    if (known == number) return name;
  }
  return nullptr;
}

const char* error_text(int number) { return std::strerror(number); }

int open_anonymous_file() {
  auto path = std::to_array("/tmp/potools-XXXXXX");
  const int file = mkstemp(path.data());
  if (file >= 0) unlink(path.data());
  return file;
}

void close_descriptors_from(int first) {
  constexpr long kMost = 65536;
  const long limit = sysconf(_SC_OPEN_MAX);
  for (int number = first; number < (limit < 0 ? kMost : std::min(limit, kMost)); ++number)
    close(number);
}

void forbid_core_dump() {
  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
}

void signal_on_parent_death(int /*number*/) {}
void adopt_orphans() {}
bool kill_children() { return false; }

#endif

}  // namespace po::platform
