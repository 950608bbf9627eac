#include "checker/steps.hpp"

#include <climits>
#include <unordered_map>

#include "checker/lines.hpp"
#include "support/unicode.hpp"

namespace po::checker {
namespace {

constexpr std::size_t kStepChunk = 1 << 16;

struct Step {
  bool removes = false;
  std::vector<int> clause;
};

/// DRAT as text, or FRAT (Baek, Carneiro and Heule, 2021), which opens with `o`. That format gives
/// each clause a number, and has hints and bookkeeping that a forward check can do without.
class TextSteps {
 public:
  TextSteps(Text text, const Deadline& deadline) : lines_(std::move(text), deadline) {}

  bool next(Step& step) {
    while (lines_.next()) {
      if (lines_.take("c")) continue;
      if (std::exchange(is_first_, false) && lines_.take("o")) {
        is_frat_ = true;
      } else if (!is_frat_ || !(lines_.take("o") || lines_.take("f") || lines_.take("r"))) {
        read(step);
        return true;
      }
    }
    return false;
  }
  [[noreturn]] void fail(std::string message) const { lines_.fail(std::move(message)); }

 private:
  void read(Step& step) {
    step.removes = lines_.take("d");
    if (is_frat_ && !step.removes) lines_.expect("a");
    if (is_frat_) lines_.word();
    step.clause.clear();
    while (const int literal = lines_.literal(lines_.word(), INT_MAX))
      step.clause.push_back(literal);
    if (!is_frat_ || !lines_.take("l")) lines_.expect("");
  }

  Lines lines_;
  bool is_first_ = true;
  bool is_frat_ = false;
};

/// Each step is the byte `a` or `d`, its literals, and the byte 0. A literal is twice its variable,
/// plus one if it is negative, in groups of seven bits from the lowest on.
class BinarySteps {
 public:
  BinarySteps(Text text, const Deadline& deadline) : text_(std::move(text)), deadline_(deadline) {}

  bool next(Step& step) {
    constexpr std::size_t kLongestClause = 1 << 24;
    if (!fill()) return false;
    ++number_;
    const unsigned kind = byte();
    if (kind != 'a' && kind != 'd') fail("a step of binary DRAT must start with 'a' or 'd'");
    step.removes = kind == 'd';
    step.clause.clear();
    while (const int next = literal()) {
      if (step.clause.size() == kLongestClause) too_large();
      step.clause.push_back(next);
    }
    return true;
  }
  /// The number of a step stands in place of that of a line.
  [[noreturn]] void fail(std::string message) const {
    throw Fault({printable(text_.name) + ':' + std::to_string(number_), std::move(message), ""});
  }

 private:
  [[noreturn]] void too_large() const { throw LimitError(printable(text_.name) + " is too large"); }

  bool fill() {
    if (at_ < buffer_.size()) return true;
    deadline_.check();
    buffer_.resize(kStepChunk);
    buffer_.resize(text_.read(buffer_.data(), kStepChunk));
    at_ = 0;
    if ((bytes_ += buffer_.size()) > 2 * limits::kProofBytes) too_large();
    return !buffer_.empty();
  }
  unsigned byte() {
    if (!fill()) fail("this step has no end; is the file cut short?");
    return static_cast<unsigned char>(buffer_[at_++]);
  }
  int literal() {
    std::uint64_t code = 0;
    unsigned last = 0x80;
    for (int shift = 0; last >= 0x80 && shift < 32; shift += 7) {
      last = byte();
      code |= std::uint64_t{last & 0x7F} << shift;
    }
    if (last >= 0x80 || code == 1 || code > UINT32_MAX) fail("this step has no literal here");
    return static_cast<int>(code / 2) * (code % 2 == 0 ? 1 : -1);
  }

  Text text_;
  const Deadline& deadline_;
  std::string buffer_;
  std::size_t at_ = 0;
  std::size_t bytes_ = 0;
  std::size_t number_ = 0;
};

template <class Steps>
void follow(Steps steps, std::size_t variables, Clauses& clauses) {
  // A solver may bring in variables of its own, with any numbers.
  std::unordered_map<int, int> renamed;
  for (Step step; steps.next(step);) {
    for (int& literal : step.clause) {
      if (static_cast<std::size_t>(std::abs(literal)) <= variables) continue;
      int& variable = renamed[std::abs(literal)];
      if (variable == 0) variable = clauses.add_variable();
      literal = literal > 0 ? variable : -variable;
    }
    if (step.removes) {
      clauses.remove(step.clause);
      continue;
    }
    if (!clauses.allows(step.clause))
      steps.fail("this clause does not follow from those before it");
    if (step.clause.empty()) return;
    clauses.add(step.clause);
  }
  // Solvers write no step for a formula that has the empty clause itself.
  if (!clauses.has_empty_clause())
    steps.fail("the empty clause is never derived; is the file cut short?");
}

/// The start of `text`, which is still there to be read afterwards.
std::string peek(Text& text) {
  std::string start(kStepChunk, '\0');
  std::size_t size = 0;
  for (std::size_t count = 1; count > 0 && size < start.size(); size += count)
    count = text.read(&start[size], start.size() - size);
  start.resize(size);
  text.read = [start, given = std::size_t{0}, rest = std::move(text.read)](
                  char* bytes, std::size_t room) mutable {
    if (given == start.size()) return rest(bytes, room);
    const std::size_t count = start.copy(bytes, room, given);
    given += count;
    return count;
  };
  return start;
}

}  // namespace

void check_steps(Text text, std::size_t variables, Clauses& clauses, const Deadline& deadline) {
  // Text may start with `d` too, but it never has the byte that ends a binary step.
  const std::string start = peek(text);
  if (start.starts_with('a') || (start.starts_with('d') && start.find('\0') != std::string::npos))
    return follow(BinarySteps(std::move(text), deadline), variables, clauses);
  follow(TextSteps(std::move(text), deadline), variables, clauses);
}

}  // namespace po::checker
