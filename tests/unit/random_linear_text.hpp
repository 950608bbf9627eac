#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <random>
#include <string>
#include <vector>

namespace po::test {

/// Random terms and formulas over the integers x, y and z and the Booleans p and q. Each comes in
/// both languages, and with its value at every point of a small box.
class RandomLinearText {
 public:
  static constexpr int kLeast = -1;
  static constexpr int kWidth = 4;
  static constexpr std::size_t kPoints = std::size_t{4} * kWidth * kWidth * kWidth;

  struct Text {
    std::string smtlib;
    std::string poc;
    std::vector<long> values;  ///< A formula has 0 or 1.
  };

  /// If it `only_counts`, every sum is one of conditions, and every other atom a difference.
  explicit RandomLinearText(unsigned seed, bool only_counts = false)
      : random_(seed), only_counts_(only_counts) {}

  static std::string smtlib_box() {
    return "(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const p Bool)"
           "(declare-const q Bool)(assert (and (<= (- 1) x 2) (<= (- 1) y 2) (<= (- 1) z 2)))\n";
  }
  static std::string poc_box() {
    return ":integer x, y, z\n:(-1 <= x <= 2) & :(-1 <= y <= 2) & :(-1 <= z <= 2) & (?p | ?q | "
           "true)\n";
  }

  int below(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }

  Text formula(int depth) {
    switch (depth == 0 ? below(2) : below(10)) {
      case 0: return boolean();
      case 1: return relate(symbol(), below(2) == 0 ? symbol() : numeral(below(3)));
      case 2:
        return apply("(not {0})", "!({0})", {formula(depth - 1)}, [](At v) { return 1 - v[0]; });
      case 3:
        return apply("(or {0} {1})", "({0} | {1})", {formula(depth - 1), formula(depth - 1)},
                     [](At v) { return v[0] | v[1]; });
      case 4:
        return apply("(= {0} {1})", "({0} <=> {1})", {formula(depth - 1), formula(depth - 1)},
                     [](At v) { return v[0] == v[1] ? 1 : 0; });
      case 5: return count(depth - 1);
      case 6: return resource(depth - 1);
      default: return relate(sum(depth - 1), numeral(below(9) - 3));
    }
  }

  Text sum(int depth) {
    std::vector<Text> parts;
    for (int left = 1 + below(6); left > 0; --left) {
      parts.push_back(apply("(* {0} {1})", "{0} * {1}", {numeral(below(7) - 3), summand(depth)},
                            [](At v) { return v[0] * v[1]; }));
    }
    return apply("(+ " + places(parts.size(), " ") + ')', '(' + places(parts.size(), " + ") + ')',
                 parts, [](At v) { return std::accumulate(v.begin(), v.end(), 0L); });
  }

 private:
  /// The values of the arguments at one point.
  using At = const std::vector<long>&;

  static std::string places(std::size_t count, const char* separator) {
    std::string text;
    for (std::size_t at = 0; at < count; ++at)
      text += fmt::format("{}{{{}}}", at > 0 ? separator : "", at);
    return text;
  }

  static std::string filled(std::string pattern, const std::vector<Text>& arguments,
                            std::string Text::*language) {
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      const std::string place = fmt::format("{{{}}}", at);
      const std::size_t found = pattern.find(place);
      if (found != std::string::npos) pattern.replace(found, place.size(), arguments[at].*language);
    }
    return pattern;
  }

  static Text apply(const std::string& smtlib, const std::string& poc,
                    const std::vector<Text>& arguments, const std::function<long(At)>& meaning) {
    Text text{filled(smtlib, arguments, &Text::smtlib), filled(poc, arguments, &Text::poc), {}};
    std::vector<long> values(arguments.size());
    for (std::size_t point = 0; point < kPoints; ++point) {
      for (std::size_t at = 0; at < values.size(); ++at) values[at] = arguments[at].values[point];
      text.values.push_back(meaning(values));
    }
    return text;
  }

  static Text numeral(int number) {
    return {number < 0 ? fmt::format("(- {})", -number) : std::to_string(number),
            fmt::format("({})", number), std::vector<long>(kPoints, number)};
  }
  static Text coordinate(const std::string& name, const char* prefix, long stride, long width,
                         long least) {
    Text text{name, prefix + name, {}};
    for (long point = 0; point < static_cast<long>(kPoints); ++point)
      text.values.push_back(point / stride % width + least);
    return text;
  }
  Text boolean() {
    return below(2) == 0 ? coordinate("p", "?", 1, 2, 0) : coordinate("q", "?", 2, 2, 0);
  }
  Text symbol() {
    const int which = below(3);
    return coordinate({static_cast<char>('x' + which)}, "", 4L << 2 * which, kWidth, kLeast);
  }

  Text relate(const Text& a, const Text& b) {
    switch (below(5)) {
      case 0:
        return apply("(= {0} {1})", ":({0} = {1})", {a, b}, [](At v) { return v[0] == v[1]; });
      case 1: return apply("(< {0} {1})", ":({0} < {1})", {a, b}, [](At v) { return v[0] < v[1]; });
      case 2: return apply("(> {0} {1})", ":({0} > {1})", {a, b}, [](At v) { return v[0] > v[1]; });
      case 3:
        return apply("(<= {0} {1})", ":({0} <= {1})", {a, b}, [](At v) { return v[0] <= v[1]; });
      default:
        return apply("(>= {0} {1})", ":({0} >= {1})", {a, b}, [](At v) { return v[0] >= v[1]; });
    }
  }

  static Text choose(const Text& condition, const Text& a, const Text& b) {
    return apply("(ite {0} {1} {2})", "if({0}, {1}, {2})", {condition, a, b},
                 [](At v) { return v[0] != 0 ? v[1] : v[2]; });
  }
  Text table(int depth) {
    return choose(formula(depth), numeral(below(5) - 1), below(4) == 0 ? table(0) : numeral(0));
  }

  Text summand(int depth) {
    const int divisor = std::array{2, 3, -2, 1}.at(random_() % 4);
    const auto rest = [](At v) { return (v[0] % v[1] + std::abs(v[1])) % std::abs(v[1]); };
    const auto inner = [&] { return depth > 0 && below(2) == 0 ? sum(0) : symbol(); };
    switch (only_counts_ ? 0 : below(10)) {
      case 0:
      case 1:
      case 2: return table(depth);
      case 3: return choose(formula(depth), inner(), below(2) == 0 ? inner() : numeral(0));
      case 4: return apply("(mod {0} {1})", "mod({0}, {1})", {inner(), numeral(divisor)}, rest);
      case 5:
        return apply("(div {0} {1})", "div({0}, {1})", {inner(), numeral(divisor)},
                     [&](At v) { return (v[0] - rest(v)) / v[1]; });
      case 6: return apply("(abs {0})", "abs({0})", {inner()}, [](At v) { return std::abs(v[0]); });
      default: return symbol();
    }
  }

  Text count(int depth) {
    const auto kind = static_cast<std::size_t>(below(5));
    const int bound = below(5) - (kind < 2 ? 0 : 1);
    std::string head = fmt::format(
        "((_ {} {}", std::array{"at-most", "at-least", "pble", "pbge", "pbeq"}.at(kind), bound);
    std::string poc = ":(0";
    std::vector<Text> conditions;
    std::vector<long> weights;
    for (int left = 1 + below(5); left > 0; --left) {
      weights.push_back(kind < 2 ? 1 : below(7) - 2);
      if (kind >= 2) head += fmt::format(" {}", weights.back());
      poc += fmt::format(" + {} * count({{{}}})", weights.back(), conditions.size());
      conditions.push_back(formula(depth));
    }
    poc += fmt::format(" {} {})", std::array{"<=", ">=", "<=", ">=", "="}.at(kind), bound);
    return apply(head + ") " + places(conditions.size(), " ") + ')', poc, conditions, [&](At v) {
      const long total = std::inner_product(v.begin(), v.end(), weights.begin(), 0L);
      return kind == 4 ? total == bound : kind % 2 == 0 ? total <= bound : total >= bound;
    });
  }

  // Its arguments are the capacity, and then the start, duration, presence and demand of each task.
  Text resource(int depth) {
    const bool has_demands = below(3) != 0;
    const bool varies = !only_counts_ && below(3) == 0;
    const auto amount = [&](int most) {
      return varies && below(2) == 0 ? symbol() : numeral(below(most + 1));
    };
    std::vector<Text> parts{has_demands ? amount(4) : numeral(1)};
    std::string smtlib = has_demands ? "(potools.capacity {0}" : "(potools.no-overlap";
    std::string poc = has_demands ? ":capacity({0}" : ":disjoint(";
    for (int left = 2 + below(3); left > 0; --left) {
      const std::size_t at = parts.size();
      parts.push_back(apply("(+ {0} {1})", "{0} + {1}",
                            {below(6) == 0 ? numeral(1) : symbol(), numeral(below(3) - 1)},
                            [](At v) { return v[0] + v[1]; }));
      parts.push_back(amount(3));
      parts.push_back(below(2) == 0 ? formula(depth)
                                    : Text{"true", "true", std::vector<long>(kPoints, 1)});
      parts.push_back(has_demands ? amount(3) : numeral(1));
      const std::string demand = fmt::format(" {{{}}}", at + 3);
      smtlib +=
          fmt::format(" {{{}}} {{{}}} {{{}}}{}", at, at + 1, at + 2, has_demands ? demand : "");
      poc += fmt::format("{}{{{}}} for {{{}}}{} if {{{}}}", has_demands || at > 1 ? ", " : "", at,
                         at + 1, has_demands ? " uses" + demand : "", at + 2);
    }
    return apply(smtlib + ')', poc + ')', parts, [](At v) { return fits(v); });
  }
  static bool fits(At v) {
    for (long time = -3; time < 4; ++time) {
      long load = 0;
      for (std::size_t at = 1; at < v.size(); at += 4) {
        if (v[at + 2] != 0 && v[at] <= time && time < v[at] + v[at + 1])
          load += std::max(v[at + 3], 0L);
      }
      if (load > v[0]) return false;
    }
    return true;
  }

  std::mt19937 random_;
  bool only_counts_;
};

}  // namespace po::test
