#include "frontend/readers/quoted_name.hpp"

#include "support/parse_number.hpp"
#include "support/unicode.hpp"

namespace po::readers {

std::string_view name_spelt_by(std::string_view text, const Source& source, std::string& buffer) {
  if (text.front() != '"') return text;
  buffer.clear();
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] != '\\' || text[++at] == '"' || text[at] == '\\') {
      buffer += text[at];
      continue;
    }
    const std::size_t end = text.find('}', at);
    const auto code = text.substr(at).starts_with("u{") && end != std::string_view::npos
                          ? to_number<std::uint32_t>(text.substr(at + 2, end - at - 2), 16)
                          : std::nullopt;
    if (!code)
      source.fail(source.span(text).begin + at - 1, R"(the only escapes are \", \\ and \u{hex})");
    append_utf8(buffer, *code);
    at = end;
  }
  return buffer;
}

}  // namespace po::readers
