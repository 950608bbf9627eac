#include "frontend/readers/constraint_builder.hpp"

#include <array>

#include "frontend/readers/quoted_name.hpp"
#include "support/unicode.hpp"

namespace po::readers {
namespace {

constexpr const char* kArrowAdvice =
    "'->' is not an operator: implication is '=>' and equivalence is '<=>' (to compare a symbol "
    "that ends in '-', put a space after it)";

bool differ_in_digits_only(std::string a, std::string b) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  std::erase_if(a, is_digit);
  std::erase_if(b, is_digit);
  return a == b;
}

}  // namespace

std::string_view ConstraintBuilder::unquoted(std::string_view text) {
  return name_spelt_by(text, input_.source, unquoted_);
}

void ConstraintBuilder::start_chain(std::string_view text) {
  start_series();
  last_symbol_ = text;
  last_id_ = kNone;
}

void ConstraintBuilder::note_relation(std::string_view text) {
  if (text == ">" && last_symbol_.end() == text.begin() && last_symbol_.ends_with('-')) {
    arrow_ = offset_of(text) - 1;
    // Inside a chain, as in `a>b->c>d` and `a > b <-> c > d`, both readings make sense.
    const bool after_less = relation_ == "<" && relation_.end() == last_symbol_.begin();
    if (last_id_ != kNone && (last_symbol_.size() > 1 || after_less)) {
      input_.source.fail(arrow_, kArrowAdvice);
    }
    input_.warn(arrow_, kArrowAdvice);
  }
  relation_ = text;
}

ConstraintBuilder::Relation ConstraintBuilder::Relation::of(std::string_view sign) {
  if (sign == ">" || sign == "<") return {Operator::kGreater, sign == "<", false};
  if (sign == ">=" || sign == "≥") return {Operator::kAtLeast, false, false};
  if (sign == "<=" || sign == "≤") return {Operator::kAtLeast, true, false};
  return {Operator::kEqual, false, sign != "="};
}

Constraint::Expression ConstraintBuilder::compare(Symbol left, Symbol right) {
  const auto [op, is_reversed, is_negated] = Relation::of(relation_);
  if (constraint_.is_real(left) != constraint_.is_real(right))
    first_mixed_ = std::min<std::size_t>(first_mixed_, offset_of(relation_));
  const Expression atom =
      is_reversed ? constraint_.leaf(op, right, left) : constraint_.leaf(op, left, right);
  return is_negated ? constraint_.negate(atom) : atom;
}

Symbol ConstraintBuilder::symbol_named(std::string_view text) {
  const Symbol symbol = constraint_.vocabulary.symbols.intern(unquoted(text));
  if (symbol >= first_uses_.size()) first_uses_.resize(symbol + 1, offset_of(text));
  return symbol;
}

void ConstraintBuilder::extend_chain(std::string_view text) {
  const Symbol left = last_id_ != kNone ? last_id_ : symbol_named(last_symbol_);
  last_symbol_ = text;
  last_id_ = symbol_named(text);
  stack_.push_back(compare(left, last_id_));
}

void ConstraintBuilder::end_chain() {
  if (last_id_ == kNone) {
    if (last_symbol_ != "true" && last_symbol_ != "false") {
      const std::size_t end = input_.source.span(last_symbol_).end;
      const bool at_end = input_.source.text().find_first_not_of(" \t\n", end) == std::string::npos;
      input_.source.fail(
          end, "expected a comparison after the symbol " + cited(last_symbol_) +
                   (at_end ? "; is the file cut short?" : "; a Boolean would start with '?'"));
    }
    stack_.push_back(constraint_.leaf(Operator::kConstant, last_symbol_ == "true" ? 1 : 0));
  }
  end_and();
}

void ConstraintBuilder::add_reference(std::string_view text) {
  const std::string_view name = unquoted(text.substr(1));
  const std::uint32_t id = reference_names_.intern(name);
  if (id == references_.size()) {
    const Boolean variable = constraint_.vocabulary.booleans.intern(name);
    references_.push_back(
        {constraint_.leaf(Operator::kBoolean, variable), offset_of(text), false, 0});
  }
  ++references_[id].uses;
  stack_.push_back(references_[id].expression);
}

void ConstraintBuilder::end_series(Operator op) {
  const std::uint32_t start = series_starts_.back();
  series_starts_.pop_back();
  if (stack_.size() == start + 1) return;
  stack_[start] = constraint_.combine(op, std::span(stack_).subspan(start));
  stack_.resize(start + 1);
}

void ConstraintBuilder::end_implies() {
  for (std::size_t at = series_starts_.back(); at + 1 < stack_.size(); ++at) {
    stack_[at] = constraint_.negate(stack_[at]);
  }
  end_or();
}

// `<=>` is associative, so grouping to the right is as good as any.
void ConstraintBuilder::end_iff() {
  for (; stack_.size() > series_starts_.back() + 1; stack_.pop_back()) {
    stack_[stack_.size() - 2] = constraint_.combine(Operator::kIff, std::span(stack_).last(2));
  }
  series_starts_.pop_back();
}

void ConstraintBuilder::note_label(std::string_view text) {
  const std::uint32_t known = labels_.size();
  if (unquoted(text).empty()) input_.source.fail(offset_of(text), "a label may not be empty");
  if (labels_.intern(unquoted(text)) < known)
    input_.source.fail(offset_of(text),
                       "the label " + cited(unquoted(text)) + " is already in use");
  label_ = text;
}

std::string ConstraintBuilder::take_label() {
  return label_.empty() ? "" : std::string(unquoted(std::exchange(label_, {})));
}

void ConstraintBuilder::refuse_label() const {
  if (!label_.empty())
    input_.source.fail(offset_of(label_), "only a formula or a wish can have a label");
}

void ConstraintBuilder::end_definition(std::string_view text) {
  refuse_label();
  const std::uint32_t id = reference_names_.intern(unquoted(defining_.substr(1)));
  if (id < references_.size()) {
    const std::string line = std::to_string(input_.source.line_of(references_[id].offset));
    input_.source.fail(
        offset_of(defining_),
        cited(defining_) + (references_[id].defined
                                ? " is already defined on line " + line
                                : " is used on line " + line + ", before its definition"));
  }
  references_.push_back({stack_.back(), offset_of(defining_), true, 0});
  stack_.back() = constraint_.leaf(Operator::kConstant, 1);
  end_assertion(text);
}

Constraint::Expression ConstraintBuilder::take_formula(std::string_view text) {
  const Expression formula = values_.closed(stack_.back(), differences::Site(text));
  stack_.pop_back();
  arrow_ = std::string_view::npos;
  return formula;
}

void ConstraintBuilder::end_assertion(std::string_view text) {
  if (!label_.empty()) constraint_.labels[size32(constraint_.statements)] = take_label();
  constraint_.statements.push_back({take_formula(text), input_.source.span(text)});
}

void ConstraintBuilder::blame_arrow_near(std::size_t offset) const {
  if (arrow_ != std::string_view::npos) input_.source.fail(arrow_, kArrowAdvice);
  const std::size_t from = offset > 0 ? offset - 1 : 0;
  const std::size_t arrow = input_.source.text().substr(from, 4).find("->");
  if (arrow != std::string_view::npos) input_.source.fail(from + arrow, kArrowAdvice);
}

void ConstraintBuilder::warn_of_misspelt_references() const {
  constexpr std::size_t kShortestName = 3;
  std::size_t comparisons_left = 1'000'000;  // Generated files have too many names to pair up.
  std::vector<std::uint32_t> defined;
  for (std::uint32_t id = 0; id < references_.size(); ++id) {
    if (references_[id].defined && reference_names_[id].size() >= kShortestName)
      defined.push_back(id);
  }
  for (std::uint32_t id = 0; id < references_.size(); ++id) {
    if (references_[id].defined || references_[id].uses > 1) continue;
    const std::string& name = reference_names_[id];
    for (const std::uint32_t other : defined) {
      if (--comparisons_left == 0) return;
      const std::string& known = reference_names_[other];
      if (!is_near_miss(name, known) || differ_in_digits_only(name, known)) continue;
      input_.warn(references_[id].offset,
                  cited("?" + name) + " is a free Boolean that is used once; did you mean " +
                      cited("?" + known) + "?");
      break;
    }
  }
}

Constraint ConstraintBuilder::finish() {
  if (first_mixed_ != std::string_view::npos && !constraint_.differences.empty()) {
    input_.source.fail(first_mixed_,
                       "this compares an integer with a real, which only a problem without offsets "
                       "may do; a symbol is an integer unless :real declares it");
  }
  warn_of_misspelt_references();
  return std::move(constraint_);
}

}  // namespace po::readers
