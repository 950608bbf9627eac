#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <string>

namespace po::test {

using testing::HasSubstr;
using testing::StartsWith;

struct Finished {
  int status;
  std::string out;
  std::string err;
};

std::string read_file(const std::filesystem::path& path);

/// Each test has a scratch folder with a copy of testdata/, and the programs on its PATH.
class Shell : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  /// Runs `script` in bash, in the scratch folder. Without a peer that it names, the test is
  /// skipped.
  [[nodiscard]] Finished run(const std::string& script) const;
  /// Its standard output and then its standard error.
  [[nodiscard]] std::string output(const std::string& script) const;
  void write(const std::string& name, const std::string& text) const;

  /// Writes hard.poc, which no solver finishes.
  void write_hard_problem() const;

 private:
  std::filesystem::path folder_;
};

}  // namespace po::test
