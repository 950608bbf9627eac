// Times an Orienter as completion uses it, beside a fresh solve() for each question. Each question
// adds a random rule to 50 small ones, asks, and takes it back. The times are processor times.

#include <ctime>
#include <iostream>
#include <potools/potools.hpp>
#include <random>

namespace {

constexpr std::size_t kRules = 50;
constexpr std::size_t kQuestions = 50'000;
constexpr std::size_t kFreshQuestions = 1'000;

struct Side {
  potools::Term term;
  std::string text;
};

Side random_side(potools::Orienter& orienter, std::mt19937& random, int depth) {
  if (depth == 0) {
    const std::string name = random() % 2 == 0 ? "x" : "y";
    return {orienter.variable(name), name};
  }
  const auto symbol = random() % 20;
  const std::string name = 'f' + std::to_string(symbol);
  std::vector<potools::Term> arguments;
  std::string text = name;
  while (arguments.size() <= symbol % 2) {
    const Side argument =
        random_side(orienter, random, depth - 1 - static_cast<int>(depth > 1 && random() % 3 == 0));
    text += (arguments.empty() ? '(' : ',') + argument.text;
    arguments.push_back(argument.term);
  }
  return {orienter.apply(name, arguments), text + ')'};
}

/// Pushes a rule whose right side has no variable of its own, since that would be too easy.
std::string push_rule(potools::Orienter& orienter, std::mt19937& random) {
  while (true) {
    const Side left = random_side(orienter, random, 2 + static_cast<int>(random() % 2));
    const Side right = random_side(orienter, random, 2 + static_cast<int>(random() % 2));
    const auto is_new = [&](char name) {
      return right.text.find(name) < left.text.find(name) &&
             left.text.find(name) == std::string::npos;
    };
    if (is_new('x') || is_new('y')) continue;
    orienter.push();
    orienter.add_rule(left.term, right.term);
    return left.text + " -> " + right.text + '\n';
  }
}

double seconds_since(std::clock_t start) {
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

}  // namespace

int main() {
  std::mt19937 random(1);
  potools::Orienter orienter;
  std::string rules;
  for (std::size_t count = 0; count < kRules;) {
    const std::string rule = push_rule(orienter, random);
    if (orienter.check() != potools::Status::kSat) {
      orienter.pop();
      continue;
    }
    rules += rule;
    ++count;
  }

  std::vector<std::pair<std::string, potools::Status>> asked;
  std::size_t oriented = 0;
  auto start = std::clock();
  while (asked.size() < kQuestions) {
    std::string rule = push_rule(orienter, random);
    oriented +=
        asked.emplace_back(std::move(rule), orienter.check()).second == potools::Status::kSat ? 1U
                                                                                              : 0U;
    orienter.pop();
  }
  const double rate = kQuestions / seconds_since(start);

  asked.resize(kFreshQuestions);
  start = std::clock();
  for (const auto& [rule, status] : asked) {
    if (potools::solve(potools::Problem::parse("(VAR x y)(RULES " + rules + rule + ')')).status ==
        status)
      continue;
    std::cout << "The two disagree on " << rule;
    return 1;
  }
  std::cout << static_cast<long>(rate) << " questions a second, " << 100 * oriented / kQuestions
            << "% with an order; " << rate * seconds_since(start) / kFreshQuestions
            << " times as many as with solve()\n";
}
