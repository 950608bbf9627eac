#pragma once

#include <span>
#include <string>
#include <string_view>

namespace po::tools {

/// Standard output, or the file of `-o`. A regular file appears whole at commit() or not at all,
/// even if a signal ends the program. Throws InputError if it cannot write.
class Output {
 public:
  /// Refuses a `path` that is one of `inputs`. Empty or "-" is standard output.
  Output(const std::string& path, std::span<const std::string> inputs);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  /// Ends the program quietly if the reader has gone.
  void write(std::string_view text) const;
  void commit();
  [[nodiscard]] int descriptor() const { return descriptor_; }

 private:
  [[noreturn]] void fail() const;

  std::string name_ = "standard output";
  int descriptor_ = 1;
  std::string target_;
  std::string temporary_;
};

}  // namespace po::tools
