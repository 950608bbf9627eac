#include "system/shell.hpp"

#include <sys/wait.h>

#include <array>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace po::test {

namespace fs = std::filesystem;

namespace {

/// Debian has these programs and files, and conda-forge does not.
constexpr std::array kOnlyInDebian{"minisat", "picosat", "cryptominisat5", "toulbar2",
                                   "eprover", "cvc5",    "mandoc",         "bash_completion"};

/// Ends the test as skipped if the script names one of those, and it is missing.
void skip_unless_installed(const std::string& script) {
  for (const std::string name : kOnlyInDebian) {
    if (script.find(name) == std::string::npos) continue;
    const std::string probe =
        "command -v " + name + " > /dev/null || test -f /usr/share/bash-completion/" + name;
    if (std::system(probe.c_str()) == 0) continue;
    [&] { GTEST_SKIP() << name << " is not installed"; }();
    throw testing::AssertionException({testing::TestPartResult::kSkip, __FILE__, __LINE__, ""});
  }
}

}  // namespace

std::string read_file(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

void Shell::SetUp() {
  std::string pattern = fs::temp_directory_path() / "potools-test-XXXXXX";
  ASSERT_NE(mkdtemp(pattern.data()), nullptr);
  folder_ = pattern;
  fs::create_directory(folder_ / "work");
  fs::copy("testdata", folder_ / "work/testdata", fs::copy_options::recursive);
}

void Shell::TearDown() { fs::remove_all(folder_); }

Finished Shell::run(const std::string& script) const {
  skip_unless_installed(script);
  // POTOOLS_BIN lets the same tests run on installed programs.
  const char* installed = std::getenv("POTOOLS_BIN");
  const fs::path bin =
      installed != nullptr ? installed : fs::canonical("/proc/self/exe").parent_path() / "../bin";
  std::ofstream(folder_ / "script")
      << "export PATH=" << bin << ":$PATH BIN=" << bin << " LC_ALL=C.UTF-8\n"
      << "cd " << folder_ / "work"
      << "\nexec </dev/null >../out 2>../err\n"
      << script << '\n';
  const int status = std::system(("bash '" + (folder_ / "script").string() + "'").c_str());
  return {WEXITSTATUS(status), read_file(folder_ / "out"), read_file(folder_ / "err")};
}

std::string Shell::output(const std::string& script) const {
  const Finished finished = run(script);
  return finished.out + finished.err;
}

void Shell::write(const std::string& name, const std::string& text) const {
  std::ofstream(folder_ / "work" / name) << text;
}

void Shell::write_hard_problem() const {
  constexpr int kHoles = 20;
  std::ostringstream pigeons;
  for (int pigeon = 0; pigeon <= kHoles; ++pigeon) {
    for (int other = 0; other < pigeon; ++other)
      pigeons << 'p' << pigeon << " != p" << other << '\n';
    for (int hole = 0; hole < kHoles; ++hole) pigeons << 'p' << pigeon << " = h" << hole << " | ";
    pigeons << "false\n";
  }
  write("hard.poc", pigeons.str());
}

}  // namespace po::test
