#include <climits>
#include <cstdlib>

#include "backends/readers/reply.hpp"
#include "support/grammar.hpp"
#include "support/parse_number.hpp"

namespace po {
namespace dimacs_syntax {

using namespace grammar;

/// Evaluates the clauses as they are read. A user may have added clauses and variables, with or
/// without a change to the header.
class State : public Reader {
 public:
  State(const Source& source, const Reply& reply, const Deadline& deadline)
      : Reader(source, deadline) {
    std::span<const int> literals = reply.literals;
    for (const int literal : literals) {
      const std::size_t variable = variable_of(literal);
      if (variable > limits::kFormulaSize) reject_stranger(variable);
      if (variable >= model_.size()) model_.resize(variable + 1);
      if (holds(-literal))
        reject_model("variable " + std::to_string(variable) + " has both values");
      model_[variable] = literal > 0 ? 1 : -1;
    }
    if (reply.may_end_early) literals = literals.first(literals.size() - 1);
    for (const int literal : literals) last_given_ = std::max(last_given_, variable_of(literal));
  }

  void set_variables(std::string_view text) {
    const std::size_t variables = to_number<std::size_t>(text).value_or(SIZE_MAX);
    if (variables > INT_MAX) fail(text, "the header has too many variables");
    variables_ = std::max(variables_, variables);
  }
  /// The header of iCNF has no counts, and a variable may occur only in a cube.
  void allow_any_variable() { variables_ = INT_MAX; }
  void set_size(Map::Size size) {
    variables_ = size.variables;
    clauses_ = size.clauses;
  }
  void set_clauses(std::string_view text) {
    clauses_ = to_number<std::size_t>(text).value_or(SIZE_MAX);
  }

  void set_top(std::string_view text) { top_ = text; }
  void set_weight(std::string_view text) {
    weight_ = text == "h" || text == top_ ? 0 : to_number<Cost>(text).value_or(INT64_MAX);
    if (weight_ > kGreatestCost - total_) fail(text, "po-compile did not write this weight");
    total_ += weight_;
  }
  /// Of the soft clauses that the model falsifies, and of them all.
  [[nodiscard]] Cost cost() const { return cost_; }
  [[nodiscard]] Cost total() const { return total_; }
  void add_literal(std::string_view text) {
    const std::optional<int> literal = to_number<int>(text);
    if (!literal || literal == INT_MIN) fail(text, "this is not a literal of the formula");
    variables_ = std::max(variables_, variable_of(*literal));
    if (*literal == 0) {
      end_clause();
    } else if (holds(*literal)) {
      satisfied_ = true;
    } else if (!holds(-*literal)) {
      unassigned_ = std::abs(*literal);
    }
  }
  void finish(std::string_view text) const {
    if (last_given_ > variables_) reject_stranger(last_given_);
    if (!fault_.empty()) reject_model(fault_);
    if (seen_ < clauses_)
      fail(text, "the clauses are not as many as the header says; is the file cut short?");
  }

  [[nodiscard]] bool holds(int literal) const {
    const std::size_t variable = variable_of(literal);
    return variable < model_.size() && model_[variable] == (literal > 0 ? 1 : -1);
  }

 private:
  static std::size_t variable_of(int literal) {
    return static_cast<std::size_t>(std::abs(literal));
  }
  [[noreturn]] static void reject_stranger(std::size_t variable) {
    reject_model("there is no variable " + std::to_string(variable));
  }

  // z3 leaves out variables whose value does not matter, so a gap is a fault only where it does.
  void end_clause() {
    ++seen_;
    const int unassigned = std::exchange(unassigned_, 0);
    if (std::exchange(satisfied_, false)) return;
    cost_ += weight_;
    if ((weight_ > 0 && unassigned == 0) || !fault_.empty()) return;
    fault_ = unassigned != 0 ? "variable " + std::to_string(unassigned) + " has no value"
                             : "it falsifies clause " + std::to_string(seen_);
  }

  std::vector<std::int8_t> model_;  ///< For each variable 1, -1, or 0 if it has no value.
  std::size_t last_given_ = 0;
  std::size_t variables_ = 0;
  std::size_t clauses_ = 0;
  std::size_t seen_ = 0;
  bool satisfied_ = false;
  int unassigned_ = 0;
  std::string fault_;  ///< The first one.
  std::string_view top_;
  Cost weight_ = 0;  ///< Of this clause, if it is soft.
  Cost cost_ = 0;
  Cost total_ = 0;
};

constexpr auto gap = *(white | ('c' >> rest_of_line));
constexpr auto header = 'p' >> +white >> (("cnf" >> +white >> on<&State::set_variables>(+digit) >>
                                           +white >> on<&State::set_clauses>(+digit)) |
                                          on<&State::allow_any_variable>("inccnf"));
constexpr auto cubes = *('a' >> rest_of_line >> gap);
constexpr auto file = gap >> need(header, "the header 'p cnf'") >> gap >>
                      *(on<&State::add_literal>(-x3::lit('-') >> +digit) >> gap) >> cubes
                      >> on<&State::finish>(need(x3::eoi, "a literal"));

constexpr auto classic_header = 'p' >> +white >> "wcnf" >> +white >>
                                on<&State::set_variables>(+digit) >> +white >> +digit >> +white
                                >> on<&State::set_top>(+digit);
constexpr auto weighted_clause =
    on<&State::set_weight>('h' | +digit) >> gap >>
    *(on<&State::add_literal>(-x3::lit('-') >> one_of("123456789") >> *digit) >> gap) >>
    need(on<&State::add_literal>('0'), "a literal");
constexpr auto weighted_file = gap >> -classic_header >> gap >>
                               *(weighted_clause >> gap) >> on<&State::finish>(need(x3::eoi,
                                                                                    "a clause"));

}  // namespace dimacs_syntax

bool has_added_clauses(const Source& compiled) {
  if (map_comment(compiled.text()) != 'c') return false;
  using namespace grammar;
  const char* at = compiled.text().data();
  return !x3::parse(at, at + compiled.text().size(),
                    *(white | (one_of("cp") >> rest_of_line)) >> x3::eoi);
}

Fitted fit_dimacs(const Source& compiled, const Map& map, const Reply& reply,
                  const Deadline& deadline) {
  dimacs_syntax::State state(compiled, reply, deadline);
  if (map.weighted) {
    state.set_size(*map.weighted);
    grammar::run(dimacs_syntax::weighted_file, state, compiled.text());
  } else {
    grammar::run(dimacs_syntax::file, state, compiled.text());
  }
  const bool is_portable = state.total() < kPortableCost;
  if (reply.is_optimal && reply.cost.value_or(state.cost()) != state.cost()) {
    reject_model("it costs " + std::to_string(state.cost()) + ", and the solver says " +
                 std::to_string(*reply.cost) +
                 (is_portable ? "" : ", so it may have misread a weight of over 31 bits"));
  }
  Witness witness;
  for (const auto& [literal, atom] : map.atoms) {
    if (state.holds(literal)) witness.atoms.push_back(atom);
  }
  for (const auto& [literal, leaf] : map.literals) {
    if (state.holds(literal)) witness.literals.push_back(leaf);
  }
  const auto holds = [&](int literal) { return state.holds(literal); };
  witness.values = sum_digits(map.digits, holds);
  read_pins(map.pins, holds, witness.atoms);
  return {std::move(witness), reply.is_optimal && (is_portable || reply.cost)};
}

}  // namespace po
