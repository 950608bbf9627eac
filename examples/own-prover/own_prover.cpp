// A termination prover for string rewriting with one technique of its own: give each letter a
// weight, and remove the rules that lose weight. It hands the rest to potools::prove().
// Each line of the input is a rule, as two words of letters.

#include <iostream>
#include <potools/potools.hpp>

namespace {

struct Rule {
  std::string left;
  std::string right;
};

potools::Number weight_of(const std::string& word, potools::Builder& builder) {
  potools::Number total = builder.constant(0);
  for (const char letter : word) total = builder.sum(total, builder.number({&letter, 1}, 0, 15));
  return total;
}

/// Returns whether it removed any rule.
bool remove_by_weight(std::vector<Rule>& rules) {
  potools::Builder builder;
  std::vector<potools::Formula> removed;
  for (const Rule& rule : rules) {
    const potools::Number left = weight_of(rule.left, builder);
    const potools::Number right = weight_of(rule.right, builder);
    removed.push_back(builder.boolean(rule.left + ' ' + rule.right));
    builder.require(builder.reaches(left, right));
    builder.require(builder.implies(removed.back(), builder.exceeds(left, right)));
  }
  builder.require(builder.any_of(removed));

  const potools::Result result = potools::solve(builder.build());
  if (result.status != potools::Status::kSat) return false;
  std::cout << "the weights";
  for (const auto& [letter, weight] : result.numbers) std::cout << ' ' << letter << '=' << weight;
  std::cout << " remove\n";
  std::erase_if(rules, [&](const Rule& rule) {
    const bool goes = result.booleans.at(rule.left + ' ' + rule.right);
    if (goes) std::cout << "  " << rule.left << " -> " << rule.right << '\n';
    return goes;
  });
  return true;
}

std::string as_srs(const std::vector<Rule>& rules) {
  std::string text;
  for (const Rule& rule : rules) {
    text += text.empty() ? "" : ",";
    for (const char letter : rule.left) text += {' ', letter};
    text += " ->";
    for (const char letter : rule.right) text += {' ', letter};
  }
  return "(RULES" + text + ')';
}

}  // namespace

int main() try {
  std::vector<Rule> rules;
  for (Rule rule; std::cin >> rule.left >> rule.right;) rules.push_back(rule);
  while (remove_by_weight(rules)) {
  }
  const potools::Proof proof =
      potools::prove(potools::Problem::parse(as_srs(rules), potools::InputFormat::kSrs),
                     {.time_limit = std::chrono::seconds(60)});
  const bool is_settled = proof.verdict != potools::Verdict::kMaybe;
  std::cout << as_srs(rules) << " is left: "
            << (proof.verdict == potools::Verdict::kYes ? "YES"
                : is_settled                            ? "NO"
                                                        : "MAYBE")
            << '\n';
  return is_settled ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
