#include "checker/formula_file.hpp"

#include <algorithm>
#include <limits>

#include "checker/fraction.hpp"
#include "support/parse_number.hpp"
#include "support/unicode.hpp"

namespace po::checker {

FormulaFile::FormulaFile(const Problem& problem, PathOrder order, Lines& lines,
                         const Deadline& deadline)
    : problem_(problem),
      lines_(lines),
      forms_(problem.constraint()),
      surplus_(problem.symbols().size() + 1) {
  if (const System* system = problem.system()) {
    if (system->is_conditional() || system->has_theories())
      problem.source.fail("no proof covers conditions or equational theories");
    rules_.emplace(*system, order, forms_, deadline);
  } else {
    source_ = checker::form_of(*problem.constraint(), forms_, deadline);
  }
}

bool FormulaFile::next_is_comment() {
  while ((has_line_ = lines_.next()) && lines_.take("c")) {
    if (lines_.take("po")) return true;
  }
  return false;
}

void FormulaFile::read_rule() {
  const std::size_t number = to_number<std::size_t>(lines_.word()).value_or(0);
  if (!rules_ || number == 0 || number > problem_.item_count())
    lines_.fail("the problem has no such rule");
  rules_->require(problem_.system()->rules[number - 1]);
}

std::uint32_t FormulaFile::read_name(const Names& names) {
  const std::string_view word = lines_.word();
  std::uint32_t id = kNone;
  if (word.starts_with('#')) id = to_number<std::uint32_t>(word.substr(1)).value_or(kNone);
  if (word.size() >= 2 && word.starts_with('"') && word.ends_with('"')) {
    std::string name;
    for (std::size_t at = 1; at + 1 < word.size(); ++at) {
      const auto byte =
          word[at] == '%' ? to_number<unsigned char>(word.substr(at + 1, 2), 16) : std::nullopt;
      name += byte ? static_cast<char>(*byte) : word[at];
      at += byte ? 2U : 0U;
    }
    id = names.find(name);
  }
  if (id >= names.size()) lines_.fail("the problem has no " + cited(word));
  return id;
}

Symbol FormulaFile::read_end() {
  return lines_.take("0") ? Constraint::kOrigin : read_name(problem_.symbols());
}

Rational FormulaFile::read_offset() {
  const std::string_view offset = lines_.word();
  const std::size_t slash = offset.find('/');
  const std::int64_t numerator =
      to_number<std::int64_t>(offset.substr(0, slash)).value_or(INT64_MIN);
  const std::int64_t denominator =
      slash == std::string_view::npos
          ? 1
          : to_number<std::int64_t>(offset.substr(slash + 1)).value_or(0);
  if (numerator != INT64_MIN && denominator > 0) return Rational::of(numerator, denominator);
  const auto is_long_numeral = [](std::string_view digits) {
    if (digits.starts_with('-')) digits.remove_prefix(1);
    return digits.find_first_not_of("0123456789") == std::string_view::npos &&
           digits.size() > std::numeric_limits<std::int64_t>::digits10;
  };
  if (is_long_numeral(offset.substr(0, slash)) || is_long_numeral(offset.substr(slash + 1)))
    throw LimitError("the offset " + cited(offset) + " is too large to check");
  lines_.fail(cited(offset) + " is not an offset");
}

Box FormulaFile::read_box() {
  Box box{{read_end(), read_offset()}};
  if (!lines_.take("by")) return box;
  box.push_back({read_end(), read_offset()});
  return box;
}

FormulaFile::Meaning FormulaFile::read_atom() {
  Bound bound{read_end(), 0};
  lines_.expect("-");
  bound.lower = read_end();
  bound.strict = lines_.take(">");
  if (!bound.strict) lines_.expect(">=");
  bound.offset = read_offset();
  bounds_.push_back(forms_.tightened(bound));
  bounds_.push_back(forms_.tightened(bound.negation()));
  return {forms_.bound(bound), forms_.bound(bound.negation()), size32(bounds_) - 2};
}

FormulaFile::Meaning FormulaFile::read_gate(Join kind) {
  operands_.clear();
  for (std::string_view word = lines_.word(); !word.empty(); word = lines_.word()) {
    if (word != "...") operands_.push_back(form_of(lines_.literal(word, meanings_.size() - 1)));
    if (word == "..." && !next_is_comment()) lines_.fail("expected more operands");
  }
  return {forms_.join(kind, operands_)};
}

Form FormulaFile::form_of(int literal) const {
  const Form form = literal > 0 ? meaning_of(literal).holds : meaning_of(literal).fails;
  if (form == kNone) lines_.fail(std::to_string(literal) + " cannot stand here");
  return form;
}

std::size_t FormulaFile::read_meanings() {
  if (!next_is_comment() || !lines_.take("proof")) lines_.fail("this is not a proof of potools");
  if (!lines_.take("1")) lines_.fail("this version of the format is unknown to this release");
  while (next_is_comment()) {
    if (meanings_.size() > limits::kFormulaSize / 2)
      throw LimitError("the proof has too many variables to check");
    if (lines_.take("rule")) {
      read_rule();
    } else {
      lines_.expect(std::to_string(meanings_.size()));
      lines_.expect("is");
      if (lines_.take("boolean")) {
        const std::uint32_t id =
            read_name(rules_ ? rules_->booleans() : problem_.constraint()->vocabulary.booleans);
        meanings_.push_back({forms_.boolean(id, true), forms_.boolean(id, false)});
      } else {
        meanings_.push_back(lines_.take("and")  ? read_gate(Join::kAll)
                            : lines_.take("or") ? read_gate(Join::kAny)
                                                : read_atom());
      }
    }
    lines_.expect("");
  }
  if (rules_) source_ = rules_->form();
  if (!has_line_) lines_.fail("the file ends before its header");
  for (const std::string& word :
       {std::string("p"), std::string("cnf"), std::to_string(meanings_.size() - 1)})
    lines_.expect(word);
  clause_count_ = to_number<std::size_t>(lines_.word()).value_or(SIZE_MAX);
  return meanings_.size() - 1;
}

// The clause must be a conjunct of the source. If it opens with a negated gate, the rest must
// instead be a conjunct of what that gate means.
void FormulaFile::check_source_clause(std::span<const int> clause) {
  const bool defines = !clause.empty() && clause[0] < 0 && meaning_of(clause[0]).fails == kNone;
  operands_.clear();
  for (const int literal : clause.subspan(defines ? 1 : 0)) operands_.push_back(form_of(literal));
  if (forms_.contains(defines ? form_of(-clause[0]) : source_, forms_.join(Join::kAny, operands_)))
    return;
  lines_.fail(defines ? "this clause does not follow from the meaning of its first variable"
                      : "the source does not have this clause");
}

// If every literal were false, the sum of their negations would say that 0 is more than 0.
void FormulaFile::check_cycle(std::span<const int> clause) {
  Fraction sum;
  bool is_strict = false;
  const auto bound_of = [&](int literal) -> const Bound& {
    if (meaning_of(literal).bound == kNone)
      lines_.fail(std::to_string(literal) + " in this lemma is not an atom");
    return bounds_[meaning_of(literal).bound + (literal > 0 ? 1 : 0)];
  };
  for (const int literal : clause) {
    const auto& [upper, lower, offset, strict] = bound_of(literal);
    ++surplus_[upper + 1];
    --surplus_[lower + 1];
    is_strict = is_strict || strict;
    sum = sum + Fraction(offset);
  }
  const auto is_open = [&](int literal) { return surplus_[bound_of(literal).upper + 1] != 0; };
  if (std::ranges::any_of(clause, is_open)) lines_.fail("the cycle of this lemma is not closed");
  if (sum.sign() < (is_strict ? 0 : 1))
    lines_.fail("the sum around the cycle of this lemma is not positive");
}

void FormulaFile::check_packing(std::span<const Box> boxes, std::span<const int> clause) {
  std::vector<Premise> premises;
  std::size_t atoms = 0;
  for (const int literal : clause) {
    std::optional<Premise> premise = forms_.alternatives(form_of(-literal));
    if (!premise) lines_.fail(std::to_string(literal) + " in this lemma is no choice of atoms");
    if ((atoms += premise->size() + 1) > limits::kFormulaSize / 4)
      throw LimitError("a lemma of the proof is too large to check");
    premises.push_back(std::move(*premise));
  }
  check_overload(boxes, premises, lines_);
}

void FormulaFile::read_clauses(Clauses& clauses) {
  constexpr std::size_t kMostBoxes = 10'000;  // More have more pairs than a line has room for.
  std::vector<int> clause;
  std::vector<Box> boxes;
  std::size_t count = 0;
  for (bool are_lemmas = false;;) {
    if (next_is_comment()) {
      if (are_lemmas && lines_.take("box")) {
        if (boxes.size() > kMostBoxes)
          throw LimitError("a lemma of the proof is too large to check");
        boxes.push_back(read_box());
      } else {
        lines_.expect("lemmas");
      }
      lines_.expect("");
      are_lemmas = true;
      continue;
    }
    if (!has_line_) break;
    if (++count > clause_count_) lines_.fail("there are more clauses than the header says");
    lines_.read_clause(clause, meanings_.size() - 1);
    if (!boxes.empty()) {
      check_packing(std::exchange(boxes, {}), clause);
    } else {
      are_lemmas ? check_cycle(clause) : check_source_clause(clause);
    }
    are_lemmas ? clauses.add_asleep(clause) : clauses.add(clause);
  }
  if (count < clause_count_)
    lines_.fail("there are fewer clauses than the header says; is the file cut short?");
}

}  // namespace po::checker
