#include "support/decompress.hpp"

#define ZLIB_CONST
#include <lzma.h>
#include <zlib.h>

#include <memory>
#include <new>
#include <string_view>

#include "support/error.hpp"

namespace po {
namespace {

using namespace std::string_view_literals;

/// zlib and liblzma name their stream fields alike. `step` returns false at the end of the data.
template <class Stream, class Step>
std::string drain(Stream& stream, std::string_view bytes, std::size_t most_bytes,
                  const Deadline& deadline, Step step) {
  constexpr unsigned kChunk = 1U << 16;
  stream.next_in = reinterpret_cast<const unsigned char*>(bytes.data());
  stream.avail_in = static_cast<unsigned>(bytes.size());
  std::string text;
  for (bool more = true; more && text.size() <= most_bytes;) {
    deadline.check();
    text.resize(text.size() + kChunk);
    stream.next_out = reinterpret_cast<unsigned char*>(text.data() + text.size() - kChunk);
    stream.avail_out = kChunk;
    more = step();
    text.resize(text.size() - stream.avail_out);
  }
  return text;
}

std::string gunzip(std::string_view bytes, std::size_t most_bytes, const Deadline& deadline) {
  constexpr int kGzipHeader = 16;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + kGzipHeader) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> release(&stream, inflateEnd);
  return drain(stream, bytes, most_bytes, deadline, [&] {
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_STREAM_END) {
      // Tapes and block devices pad with zeros. Anything else must be another member.
      for (; stream.avail_in > 0 && *stream.next_in == 0; --stream.avail_in) ++stream.next_in;
      return stream.avail_in > 0 && inflateReset(&stream) == Z_OK;
    }
    if (status == Z_BUF_ERROR) throw InputError("the gzip data is cut short");
    if (status != Z_OK) throw InputError("the gzip data is damaged");
    return true;
  });
}

std::string unxz(std::string_view bytes, std::size_t most_bytes, const Deadline& deadline) {
  constexpr std::uint64_t kDictionaryBytes = std::uint64_t{256} << 20;  // xz -9 needs 65 MiB.
  lzma_stream stream{};
  if (lzma_stream_decoder(&stream, kDictionaryBytes, LZMA_CONCATENATED) != LZMA_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<lzma_stream, decltype(&lzma_end)> release(&stream, lzma_end);
  return drain(stream, bytes, most_bytes, deadline, [&] {
    switch (lzma_code(&stream, LZMA_FINISH)) {
      case LZMA_OK: return true;
      case LZMA_STREAM_END: return false;
      case LZMA_MEM_ERROR: throw std::bad_alloc();
      case LZMA_BUF_ERROR: throw InputError("the xz data is cut short");
      case LZMA_MEMLIMIT_ERROR: throw InputError("the xz dictionary is over the limit of 256 MiB");
      default: throw InputError("the xz data is damaged");
    }
  });
}

}  // namespace

std::string decompress(std::string bytes, std::size_t most_bytes, const Deadline& deadline) {
  if (bytes.starts_with("\x1f\x8b")) return gunzip(bytes, most_bytes, deadline);
  if (bytes.starts_with("\xfd\x37zXZ\0"sv)) return unxz(bytes, most_bytes, deadline);
  return bytes;
}

}  // namespace po
