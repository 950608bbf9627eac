// Sessions with sums whose numbers are near the limits, beside z3.

#include <algorithm>
#include <array>
#include <random>

#include "system/shell.hpp"

namespace po::test {
namespace {

/// Each integer has a few values around a centre, and each sum nearly ties at one of them.
class LargeSumScript {
 public:
  explicit LargeSumScript(unsigned seed) : random_(seed), factor_bits_(1 + below(56)) {
    text_ = "(reset)(declare-const p Bool)(declare-const q Bool)";
    for (std::size_t at = 0; at < centres_.size(); ++at) {
      centres_[at] = number(std::min<std::int64_t>(57 - factor_bits_, 50));
      text_ += "(declare-const " + name(at) + " Int)(assert (<= " + numeral(centres_[at] - 2) +
               ' ' + name(at) + ' ' + numeral(centres_[at] + 2) + "))";
    }
    for (int question = 0; question < 4; ++question) {
      text_ += "(push)";
      for (int left = 3; left > 0; --left) text_ += "(assert " + formula() + ")\n";
      text_ += below(2) == 0 ? "(check-sat)" : "(check-sat-assuming (p (not q)))";
      if (below(3) != 0) text_ += "(pop)";
    }
  }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::int64_t below(std::int64_t count) {
    return static_cast<std::int64_t>(random_() % static_cast<std::uint64_t>(count));
  }
  std::int64_t number(std::int64_t bits) {
    return below(std::int64_t{2} << bits) - (std::int64_t{1} << bits);
  }
  static std::string name(std::size_t at) { return {static_cast<char>('a' + at)}; }
  static std::string numeral(std::int64_t value) {
    return value < 0 ? "(- " + std::to_string(-value) + ')' : std::to_string(value);
  }

  std::string atom() {
    const std::int64_t weight = number(factor_bits_);
    std::string sum =
        std::string("(+ (ite ") + (below(2) == 0 ? "p " : "q ") + numeral(weight) + " 0)";
    std::int64_t total = below(2) * weight + below(3) - 1;
    for (std::size_t at = 0; at < centres_.size(); ++at) {
      const std::int64_t factor = number(factor_bits_);
      sum += " (* " + numeral(factor) + ' ' + name(at) + ')';
      total += factor * (centres_[at] + below(5) - 2);
    }
    const char* relation = std::array{"(= ", "(< ", "(<= ", "(> ", "(>= "}.at(random_() % 5);
    return relation + sum + ") " + numeral(total) + ')';
  }

  std::string formula() {
    switch (below(4)) {
      case 0: return "(not " + atom() + ')';
      case 1: return "(=> p " + atom() + ')';
      case 2: return "(= q " + atom() + ')';
      default: return atom();
    }
  }

  std::mt19937_64 random_;
  std::int64_t factor_bits_;
  std::array<std::int64_t, 3> centres_{};
  std::string text_;
};

using LargeSums = Shell;

TEST_F(LargeSums, GetTheAnswersOfZ3) {
  std::string script;
  for (unsigned seed = 0; seed < 25; ++seed) script += LargeSumScript(seed).text();
  write("sums.smt2", script);
  const std::string expected = output("z3 sums.smt2");
  EXPECT_THAT(expected, testing::AllOf(HasSubstr("\nsat\n"), HasSubstr("\nunsat\n")));
  EXPECT_EQ(output("po-smt sums.smt2"), expected);
}

}  // namespace
}  // namespace po::test
