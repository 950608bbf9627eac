// Is a database history serializable? Each line of standard input is one of
//
//   TRANSACTION writes KEY
//   TRANSACTION reads KEY from WRITER
//
// The program prints a serial order, or the reads that rule one out.

#include <iostream>
#include <map>
#include <potools/potools.hpp>
#include <string>
#include <vector>

namespace {

struct Read {
  std::string reader;
  std::string key;
  std::string writer;
};

/// The reader follows its writer, and no other write of the key comes between them.
potools::Formula is_explained(potools::Builder& builder, const Read& read,
                              const std::vector<std::string>& writers) {
  std::vector<potools::Formula> parts{builder.greater(read.reader, read.writer)};
  for (const std::string& other : writers) {
    if (other == read.writer || other == read.reader) continue;
    parts.push_back(
        builder.any_of({builder.greater(read.writer, other), builder.greater(other, read.reader)}));
  }
  return builder.all_of(parts);
}

}  // namespace

int main() {
  std::vector<Read> reads;
  std::map<std::string, std::vector<std::string>> writers;
  for (std::string who, verb, key, writer; std::cin >> who >> verb >> key;) {
    if (verb == "writes") {
      writers[key].push_back(who);
    } else if (std::cin >> verb >> writer) {
      reads.push_back({who, key, writer});
    }
  }

  potools::Builder builder;
  for (const Read& read : reads) builder.require(is_explained(builder, read, writers[read.key]));
  const potools::Result result =
      potools::solve(builder.build(), {.find_core = true, .time_limit = std::chrono::seconds(10)});

  if (result.status == potools::Status::kUnknown) {
    std::cout << "unknown: " << result.message << '\n';
    return 3;
  }
  if (result.status == potools::Status::kUnsat) {
    std::cout << "not serializable:\n";
    for (const std::size_t number : result.core) {
      const Read& read = reads[number - 1];
      std::cout << "  " << read.reader << " reads " << read.key << " from " << read.writer << '\n';
    }
    return 1;
  }
  std::multimap<std::uint32_t, std::string> by_rank;
  for (const auto& [transaction, rank] : result.ranks) by_rank.emplace(rank, transaction);
  std::cout << "serializable:";
  for (const auto& [rank, transaction] : by_rank) std::cout << ' ' << transaction;
  std::cout << '\n';
}
