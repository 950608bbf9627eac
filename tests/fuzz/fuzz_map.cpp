// The input is a compiled file, then a line "====", then a solver's answer.

#include "driver/decode.hpp"
#include "driver/report/report.hpp"
#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace po::fuzz;
  constexpr std::string_view kSeparator = "====\n";
  const std::size_t cut = std::string(data, data + size).find(kSeparator);
  if (cut == std::string::npos) return 0;
  return tolerate_refusal([&] {
    const std::size_t start = cut + kSeparator.size();
    const po::Reply reply = po::read_reply(source_of(data + start, size - start), {});
    const po::Answer answer = po::decode_compiled(source_of(data, cut), reply, {});
    po::json_line(answer, po::details(answer));
  });
}
