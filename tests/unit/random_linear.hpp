#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <random>
#include <string>
#include <vector>

namespace po::test {

/// A script with sums, counts and capacities over three integers and three Booleans, and a brute
/// force that shares nothing with us. Each integer has four values, for a reason that varies.
class RandomLinear {
 public:
  /// With `is_huge`, values are near 2^40 and products near 2^58.
  RandomLinear(unsigned seed, bool is_huge) : random_(seed), is_huge_(is_huge) {
    for (std::size_t at = 0; at < kEach; ++at) {
      text += fmt::format("(declare-const x{0} Int)(declare-const p{0} Bool)\n", at);
      least_[at] = between(-4, 2) + (is_huge ? between(-1, 1) * (std::int64_t{1} << 40) : 0);
    }
    for (std::size_t at = 0; at < kEach; ++at) add(range_of(at));
    for (std::int64_t left = between(2, 4); left > 0; --left) add(formula(2));
    objective_ = term(0);
  }

  /// The least value of objective(), if there is a model.
  [[nodiscard]] std::optional<std::int64_t> optimum() const {
    std::optional<std::int64_t> best;
    for (unsigned code = 0; code < 1U << (3 * kEach); ++code) {
      Point point{};
      for (std::size_t at = 0; at < kEach; ++at) {
        point.x[at] = least_[at] + (code >> 3 * at & 3);
        point.p[at] = (code >> 3 * at & 4) != 0;
      }
      bool holds = true;
      for (const Piece& each : statements_) holds = holds && each.value(point) != 0;
      const auto value = static_cast<std::int64_t>(objective_.value(point));
      if (holds && (!best || value < *best)) best = value;
    }
    return best;
  }
  [[nodiscard]] std::string objective() const { return "(minimize " + objective_.text + ")\n"; }
  /// Z3 has no capacities.
  [[nodiscard]] bool is_standard() const { return text.find("potools.") == std::string::npos; }

  std::string text;

 private:
  __extension__ using Wide = __int128;
  static constexpr std::size_t kEach = 3;
  struct Point {
    std::array<std::int64_t, kEach> x;
    std::array<bool, kEach> p;
  };
  /// A term, or a formula with the values 0 and 1.
  struct Piece {
    std::string text;
    std::function<Wide(const Point&)> value;
  };

  static std::string numeral(std::int64_t value) {
    return value < 0 ? fmt::format("(- {})", -value) : std::to_string(value);
  }
  std::int64_t between(std::int64_t least, std::int64_t most) {
    return least + static_cast<std::int64_t>(random_() % static_cast<unsigned>(most - least + 1));
  }
  std::size_t any_index() { return random_() % kEach; }
  std::int64_t factor() {
    const std::int64_t small = between(-3, 3);
    return is_huge_ ? small * (std::int64_t{1} << 13) + between(0, 1) : small;
  }
  void add(Piece statement) {
    text += "(assert " + statement.text + ")\n";
    statements_.push_back(std::move(statement));
  }

  /// Facts, a choice of values, cases under a guard, or a sum with the constant before.
  Piece range_of(std::size_t at) {
    const std::int64_t least = least_[at];
    const auto in = [&](std::int64_t from, std::int64_t to) {
      return fmt::format("(<= {} x{} {})", numeral(least + from), at, numeral(least + to));
    };
    const auto offset = [at, least](const Point& point) { return point.x[at] - least; };
    switch (between(0, at == 0 ? 2 : 3)) {
      case 0: return {in(0, 3), [](const Point&) { return 1; }};
      case 1:
        return {"(or " + in(0, 0) + in(2, 3) + ")", [=](const Point& v) { return offset(v) != 1; }};
      case 2:
        return {"(ite p0 " + in(0, 1) + in(1, 3) + ")",
                [=](const Point& v) { return v.p[0] ? offset(v) <= 1 : offset(v) >= 1; }};
      default:
        return {
            fmt::format("(and (>= x{0} {1}) (<= (+ (* 2 x{0}) x0) {2}))", at, numeral(least),
                        numeral(2 * least + least_[0] + 6)),
            [=, first = least_[0]](const Point& v) { return 2 * offset(v) + v.x[0] - first <= 6; }};
    }
  }

  /// It is near 0 at the least values.
  Piece term(int depth) {
    std::string summands;
    std::vector<Piece> parts;
    std::int64_t constant = 0;
    for (std::int64_t left = between(2, 4); left > 0; --left) {
      const std::int64_t by = factor();
      const std::size_t at = any_index();
      if (between(0, 2) > 0) {
        constant -= by * (least_[at] + 1);
        parts.push_back({fmt::format("(* {} x{})", numeral(by), at),
                         [=](const Point& v) { return Wide{by} * v.x[at]; }});
        continue;
      }
      const Piece condition = formula(depth - 1);
      // No bounds are found for a choice of symbols that depends on a capacity.
      if (between(0, 2) > 0 || condition.text.find("potools.") != std::string::npos) {
        parts.push_back({fmt::format("(ite {} {} 0)", condition.text, numeral(by)),
                         [=](const Point& v) { return condition.value(v) * by; }});
      } else {
        const std::int64_t other = least_[at] + between(-1, 4);
        constant -= least_[at];
        parts.push_back(
            {fmt::format("(ite {} x{} {})", condition.text, at, numeral(other)),
             [=](const Point& v) { return condition.value(v) != 0 ? v.x[at] : other; }});
      }
    }
    for (const Piece& part : parts) summands += ' ' + part.text;
    return {"(+ " + numeral(constant) + summands + ")", [=](const Point& v) {
              Wide total = constant;
              for (const Piece& part : parts) total += part.value(v);
              return total;
            }};
  }

  Piece count(int depth) {
    std::string weights;
    std::string operands;
    std::vector<std::pair<std::int64_t, Piece>> parts;
    const bool is_plain = between(0, 1) == 0;
    for (std::int64_t left = between(3, 6); left > 0; --left) {
      parts.emplace_back(is_plain ? 1 : between(1, 5), formula(depth - 1));
      weights += ' ' + std::to_string(parts.back().first);
      operands += ' ' + parts.back().second.text;
    }
    const std::int64_t bound = between(1, is_plain ? 3 : 8);
    const std::size_t relation = any_index();
    return {fmt::format("((_ {} {}{}){})", std::array{"pble", "pbge", "pbeq"}[relation], bound,
                        weights, operands),
            [=](const Point& v) {
              Wide total = 0;
              for (const auto& part : parts) total += part.first * part.second.value(v);
              return std::array{total <= bound, total >= bound, total == bound}[relation];
            }};
  }

  Piece capacity() {
    struct Task {
      std::int64_t delay, duration, demand;
      bool is_optional;
    };
    std::array<Task, kEach> tasks{};
    const std::int64_t limit = between(2, 4);
    std::string spelled = "(potools.capacity " + std::to_string(limit);
    for (std::size_t at = 0; at < kEach; ++at) {
      tasks[at] = {-least_[at], between(1, 4), between(1, 3), between(0, 1) == 0};
      spelled +=
          fmt::format(" (+ x{} {}) {} {} {}", at, numeral(tasks[at].delay), tasks[at].duration,
                      tasks[at].is_optional ? fmt::format("p{}", at) : "true", tasks[at].demand);
    }
    return {spelled + ")", [=](const Point& v) {
              std::array<std::int64_t, 8> loads{};
              for (std::size_t at = 0; at < kEach; ++at) {
                if (tasks[at].is_optional && !v.p[at]) continue;
                for (std::int64_t step = 0; step < tasks[at].duration; ++step)
                  loads.at(static_cast<std::size_t>(v.x[at] + tasks[at].delay + step)) +=
                      tasks[at].demand;
              }
              return *std::max_element(loads.begin(), loads.end()) <= limit;
            }};
  }

  Piece formula(int depth) {
    const std::int64_t kind = depth <= 0 ? between(0, 1) : between(2, 10);
    const std::size_t at = any_index();
    if (kind == 0) return {fmt::format("p{}", at), [=](const Point& v) { return v.p[at]; }};
    if (kind == 1) {
      const std::int64_t bound = least_[at] + between(0, 2);
      return {fmt::format("(> x{} {})", at, numeral(bound)),
              [=](const Point& v) { return v.x[at] > bound; }};
    }
    if (kind == 2) return capacity();
    if (kind <= 4) return count(depth);
    if (kind <= 6) {
      const Piece guard = formula(depth - 1);
      const Piece denied = formula(std::max(depth - 1, 1));
      return {"(=> " + guard.text + " (not " + denied.text + "))",
              [=](const Point& v) { return guard.value(v) == 0 || denied.value(v) == 0; }};
    }
    const Piece sum = term(depth);
    const std::int64_t bound = factor();
    return {fmt::format("({} {} {})", std::array{"<=", ">", "="}[at], sum.text, numeral(bound)),
            [=](const Point& v) {
              const Wide total = sum.value(v);
              return std::array{total <= bound, total > bound, total == bound}[at];
            }};
  }

  std::mt19937 random_;
  bool is_huge_;
  std::array<std::int64_t, kEach> least_{};
  std::vector<Piece> statements_;
  Piece objective_;
};

}  // namespace po::test
