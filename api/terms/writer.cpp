#include "api/terms/writer.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "api/terms/nodes.hpp"
#include "support/sexpr.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace potools {
namespace {

/// A term of up to this size is written out wherever it occurs.
constexpr std::uint16_t kSmallTerm = 24;
/// What sets off the number in a name that we make up.
constexpr char kNumberMark = '@';

bool is_identifier_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

bool is_identifier_byte(char c) { return is_identifier_letter(c) || (c >= '0' && c <= '9'); }

/// Whether bars around it make a symbol that reads back as `name`.
bool fits_between_bars(std::string_view name) {
  if (name.ends_with('\\') || name.find("\\|") != std::string_view::npos) return false;
  while (!name.empty()) {
    const std::size_t before = name.size();
    const char32_t character = po::take_character(name);
    if (character < ' ' || (character >= 0x7f && before - name.size() == 1)) return false;
  }
  return true;
}

bool ends_with_number_mark(std::string_view name) {
  const std::size_t last = name.find_last_not_of("0123456789");
  return last != std::string_view::npos && last + 1 < name.size() && name[last] == kNumberMark;
}

}  // namespace

void write_number(std::string_view number, bool is_real, std::string& text) {
  const std::size_t slash = number.find('/');
  if (number.starts_with('-')) {
    write_number(number.substr(1), is_real, text += "(- ");
    text += ')';
  } else if (slash != std::string_view::npos) {
    write_number(number.substr(0, slash), true, text += "(/ ");
    write_number(number.substr(slash + 1), true, text += ' ');
    text += ')';
  } else {
    (text += number) += is_real ? ".0" : "";
  }
}

std::string wish_attributes(Fraction weight, const std::string& group_symbol) {
  if (weight.denominator <= 0) throw Error("the denominator of a weight must be positive");
  std::string text = " :weight ";
  write_number(po::Rational{weight.numerator, weight.denominator}.text(), false, text);
  return group_symbol.empty() ? text : text + " :id " + group_symbol;
}

std::string TermWriter::symbol(std::string_view name, std::uint32_t id, bool is_ambiguous) const {
  if (!is_ambiguous && name != "true" && name != "false" && !ends_with_number_mark(name)) {
    const bool is_identifier = !name.empty() && is_identifier_letter(name.front()) &&
                               std::ranges::all_of(name, is_identifier_byte);
    if (is_identifier) return po::quoted_name(name);
    if (reader_ == Reader::kOthers && fits_between_bars(name)) {
      std::string escaped;
      for (const char c : name) (escaped += c == '|' ? "\\" : "") += c;
      // In bars, "-1" is not mistaken for a number.
      return name.starts_with('-') ? '|' + escaped + '|' : po::quoted_name(escaped);
    }
  }
  std::string plain = name.empty() || !is_identifier_letter(name.front()) ? "_" : "";
  for (const char c : name) plain += is_identifier_byte(c) ? c : '_';
  return plain + kNumberMark + std::to_string(id);
}

std::string TermWriter::sort_symbol(const Context& context, Sort sort) const {
  return symbol(context.sort_name(sort), static_cast<std::uint32_t>(sort));
}

void TermWriter::write_name(Expr term, std::string& text) const {
  const Expr::Node& node = node_of(term);
  text += node.op == Op::kConstant ? symbol(node.text, node.id, node.is_homonym)
                                   : symbol("t", node.id, true);
}

std::string TermWriter::declaration(Expr constant) const {
  std::string text = "(declare-fun ";
  write_name(constant, text);
  return text + " () " + sort_symbol(constant.context(), constant.sort()) + ')';
}

Expr TermWriter::as_read(Expr term) {
  if (!is_resource(term.op()) || !spells_out_resources) return term;
  const auto known = spellings_.find(term);
  if (known != spellings_.end()) return known->second;
  return spellings_.emplace(term, spelled_out(term)).first->second;
}

void TermWriter::count_uses(Expr term, bool is_summand, std::unordered_map<Expr, Uses>& uses,
                            std::vector<Expr>& order) {
  term = as_read(term);
  if (node_of(term).tree_size <= kSmallTerm || is_named(term)) return;
  Uses& own = uses[term];
  own.is_summand = is_summand && term.op() == Op::kAdd;
  if (own.count++ > 0) return;
  for (const Expr argument : term.arguments())
    po::with_stack([&] { count_uses(argument, term.op() == Op::kAdd, uses, order); });
  order.push_back(term);
}

// A sum within a sum stays nameless if it can: naming each prefix of a long one is quadratic.
std::vector<Expr> TermWriter::parts_to_name(Expr term) {
  std::vector<Expr> parts;
  std::unordered_map<Expr, Uses> uses;
  count_uses(term, false, uses, parts);
  std::erase_if(parts, [&](Expr part) {
    const auto [count, is_summand] = uses[part];
    return count == 1 && (reader_ == Reader::kOthers || is_summand || met_.insert(part).second);
  });
  return parts;
}

void TermWriter::write_arguments(Expr term, std::string& text) {
  const bool flattens = reader_ == Reader::kSession &&
                        (term.op() == Op::kAdd || term.op() == Op::kAnd || term.op() == Op::kOr);
  for (const Expr argument : term.arguments()) {
    if (flattens && argument.op() == term.op() && !is_named(argument) &&
        !argument.arguments().empty()) {
      po::with_stack([&] { write_arguments(argument, text); });
    } else {
      write(argument, text += ' ');
    }
  }
}

void TermWriter::write_application(Expr term, std::string& text) {
  const Op op = term.op();
  const std::span<const Expr> arguments = term.arguments();
  if (arguments.empty()) {
    text += name_of(term.context().simplify(term).op());
    return;
  }
  // With one argument, "-" would negate it.
  if (op == Op::kSubtract && arguments.size() == 1) return write(arguments[0], text);
  const bool is_indexed = is_count(op) || op == Op::kLinearOrder;
  (text += is_indexed ? "((_ " : "(") += name_of(op);
  for (const std::int64_t parameter : term.parameters()) (text += ' ') += std::to_string(parameter);
  if (is_indexed) text += op == Op::kLinearOrder ? " 0)" : ")";
  write_arguments(term, text);
  text += ')';
}

void TermWriter::write(Expr term, std::string& text) {
  term = as_read(term);
  const Expr::Node& node = node_of(term);
  if (node.op == Op::kConstant) {
    if (!is_named(term)) undeclared_.push_back(term);
    write_name(term, text);
  } else if (node.op == Op::kNumeral && node.sort > Sort::kReal) {
    if (reader_ == Reader::kSession)
      throw Unsupported("an element of a declared sort has a meaning only in its model");
    text += symbol(node.owner->sort_name(node.sort) + "!val!" + term.numeral(), node.id);
  } else if (node.op == Op::kNumeral) {
    write_number(term.numeral(), node.sort == Sort::kReal, text);
  } else if (node.tree_size > kSmallTerm && is_named(term)) {
    write_name(term, text);
  } else {
    po::with_stack([&] { write_application(term, text); });
  }
}

void TermWriter::write_closed(Expr term, std::string& text) {
  const std::vector<Expr> parts = parts_to_name(term);
  for (const Expr part : parts) {
    write_name(part, text += "(let ((");
    write(part, text += ' ');
    text += ")) ";
    name(part);
  }
  write(term, text);
  text.append(parts.size(), ')');
  for (const Expr part : parts) forget(part);
}

std::string Expr::to_smtlib() const {
  std::string text;
  TermWriter(TermWriter::Reader::kOthers).write_closed(*this, text);
  return text;
}

std::string Script::to_smtlib() const {
  TermWriter writer(TermWriter::Reader::kOthers);
  std::vector<std::string> formulas(assertions.size());
  for (std::size_t at = 0; at < assertions.size(); ++at)
    writer.write_closed(assertions[at].formula, formulas[at]);
  std::string aims;
  std::map<std::string_view, std::uint32_t> groups;
  for (const auto& [kind, term, weight, group] : goals) {
    constexpr std::array kHeads{"(minimize ", "(maximize ", "(assert-soft "};
    writer.write_closed(term, aims += kHeads.at(static_cast<std::size_t>(kind)));
    const std::uint32_t id = groups.emplace(group, groups.size()).first->second;
    if (kind == Goal::Kind::kWish)
      aims += wish_attributes(weight, group.empty() ? "" : writer.symbol(group, id));
    aims += ")\n";
  }

  std::string text;
  for (const auto& [name, value] : options) text += "(set-option :" + name + ' ' + value + ")\n";
  std::vector<Expr> all = writer.take_undeclared();
  all.insert(all.begin(), constants.begin(), constants.end());
  std::set<Sort> sorts{Sort::kBool, Sort::kInt, Sort::kReal};
  std::unordered_set<std::string_view> names;
  std::unordered_map<std::string_view, Expr> booleans;
  for (const Expr constant : all) {
    owner_of(all.front()).expect(constant);
    if (constant.op() != Op::kConstant) throw Error("a script can declare only constants");
    if (writer.is_named(constant)) continue;
    writer.name(constant);
    names.insert(constant.name());
    if (constant.sort() == Sort::kBool) booleans.emplace(constant.name(), constant);
    if (sorts.insert(constant.sort()).second)
      text += "(declare-sort " + writer.sort_symbol(constant.context(), constant.sort()) + " 0)\n";
    text += writer.declaration(constant) + '\n';
  }
  // `:named` cannot take a name that is in use. If a Boolean has the name, it is asserted instead,
  // as a check would assume it.
  for (std::size_t at = 0; at < assertions.size(); ++at) {
    const std::optional<std::string>& name = assertions[at].name;
    if (name && names.insert(*name).second) {
      // Labels count down from the largest id, so none gets the symbol of a term.
      const auto id = static_cast<std::uint32_t>(po::kNone - at);
      formulas[at] = "(! " + formulas[at] + " :named " + writer.symbol(*name, id) + ')';
    } else if (name && booleans.contains(*name)) {
      text += "(assert " + booleans.at(*name).to_smtlib() + ")\n";
    }
    text += "(assert " + formulas[at] + ")\n";
  }
  return text + aims;
}

}  // namespace potools
