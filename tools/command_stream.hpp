#pragma once

#include <optional>
#include <string>

#include "support/descriptor.hpp"
#include "support/source.hpp"

namespace po::tools {

/// Cuts an SMT-LIB script into pieces of whole commands as it arrives, since a client waits for one
/// reply before it sends more. A regular file is one piece, and may be packed. Throws InputError.
class CommandStream {
 public:
  /// "-" is standard input.
  explicit CommandStream(std::string path);

  /// Waits for the next piece. Nothing at the end.
  std::optional<Source> next();

 private:
  /// Reads on in the buffer, and returns where its last whole command ends.
  std::size_t scan();
  Source cut(std::size_t length);

  std::string path_;
  Descriptor owned_;
  bool is_regular_ = false;
  bool has_ended_ = false;
  std::string buffer_;
  std::size_t scanned_ = 0;
  std::size_t depth_ = 0;
  char closer_ = '\0';  ///< What ends the string, name or comment that the scan is in.
  Source::Start start_;
};

}  // namespace po::tools
