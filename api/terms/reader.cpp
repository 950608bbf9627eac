// From a script to terms. This only resolves names: what the terms mean, and whether they are in
// the fragment, is for the front end to say when a solver gets them.

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "api/errors.hpp"
#include "api/terms/nodes.hpp"
#include "frontend/readers/verbatim.hpp"
#include "frontend/smtlib/transcript.hpp"
#include "support/parse_number.hpp"
#include "support/rational_arithmetic.hpp"
#include "support/stack.hpp"
#include "support/unicode.hpp"

namespace potools {
namespace {

using po::Sexpr;

/// Names that come and go as on a stack. A later one hides an earlier one.
template <class Meaning>
class Bindings {
 public:
  void bind(std::string name, Meaning meaning) {
    stack_.push_back(&by_name_[std::move(name)]);
    stack_.back()->push_back(std::move(meaning));
  }
  [[nodiscard]] const Meaning* find(const std::string& name) const {
    const auto found = by_name_.find(name);
    return found == by_name_.end() || found->second.empty() ? nullptr : &found->second.back();
  }
  [[nodiscard]] std::size_t size() const { return stack_.size(); }
  void truncate(std::size_t count) {
    for (; stack_.size() > count; stack_.pop_back()) stack_.back()->pop_back();
  }

 private:
  std::unordered_map<std::string, std::vector<Meaning>> by_name_;
  std::vector<std::vector<Meaning>*> stack_;
};

std::string name_in(Sexpr symbol) { return po::unescaped_name(symbol.name()); }

class TermReader {
 public:
  TermReader(Context context, std::span<const std::pair<std::string, Expr>> known)
      : context_(std::move(context)), data_(Terms::open(context_)) {
    for (const Sort sort : {Sort::kBool, Sort::kInt, Sort::kReal})
      sorts_.bind(context_.sort_name(sort), sort);
    for (const auto& [name, term] : known) {
      data_.expect(term);
      names_.bind(name, {term, {}, true});
      sorts_.bind(context_.sort_name(term.sort()), term.sort());
    }
    levels_.push_back(level(0));
  }

  /// Carries out one command. Returns false if that was `exit`.
  bool read(Sexpr text) {
    const Command command = Command::of(text);
    if (command.changes_stack() || command.role == Command::Role::kControl ||
        po::smtlib::holds_a_command(text))
      command.expect_form();
    blaming(text, [&] { carry_out(command); });
    return command.kind != Command::Kind::kExit;
  }
  Script take() { return std::move(script_); }

 private:
  using Command = po::smtlib::Command;

  /// A function is its body over constants that stand for its parameters.
  struct Definition {
    Expr body;
    std::vector<Expr> parameters{};
    bool may_be_hidden = false;  ///< Whether the script may declare the name again.
  };
  struct Level {
    std::uint64_t count;  ///< Of the `(push N)`.
    std::size_t names, sorts, constants, assertions, goals;
  };

  /// Runs `work`, and gives any Error that it throws the place of `text`.
  template <class Work>
  static std::invoke_result_t<Work> blaming(Sexpr text, Work work) {
    try {
      return work();
    } catch (const Error& error) {
      text.refuse(error.what());
    }
  }

  void carry_out(const Command& command) {
    using enum Command::Kind;
    switch (command.kind) {
      case kAssert: return add_assertion(command[1]);
      case kAssertSoft:
      case kMinimize:
      case kMaximize: return add_goal(command);
      case kDeclareFun:
        command[2].expect(0, 0, "(), since functions with arguments are not supported");
        [[fallthrough]];
      case kDeclareConst:
        script_.constants.push_back(
            context_.constant(name_in(command[1]), sort_of(command.text.back())));
        return add_global(command[1], {script_.constants.back()});
      case kDefineConst:
      case kDefineFun: return define(command);
      case kDeclareSort:
        if (command.text.size() == 3 && command[2].text() != "0")
          command[2].refuse("sorts with parameters are not supported");
        return sorts_.bind(name_in(command[1]), context_.declare_sort(name_in(command[1])));
      case kDefineSort:
        command[2].expect(0, 0, "(), since sorts with parameters are not supported");
        return sorts_.bind(name_in(command[1]), sort_of(command[3]));
      case kPush: return levels_.push_back(level(level_count(command)));
      case kPop: return pop(command);
      case kReset:
      case kResetAssertions: keep_first(levels_, 1); return return_to(levels_.front());
      case kSetOption:
        script_.options.emplace_back(command[1].text().substr(1), command[2].text());
        return;
      default: return;
    }
  }

  [[nodiscard]] Level level(std::uint64_t count) const {
    return {count,
            names_.size(),
            sorts_.size(),
            script_.constants.size(),
            script_.assertions.size(),
            script_.goals.size()};
  }

  static std::uint64_t level_count(const Command& command) {
    const auto count =
        command.text.size() == 1 ? 1 : po::to_number<std::uint64_t>(command[1].text());
    if (!count) command.text.refuse("expected a number of levels");
    return *count;
  }

  void return_to(const Level& before) {
    names_.truncate(before.names);
    sorts_.truncate(before.sorts);
    keep_first(script_.constants, before.constants);
    keep_first(script_.assertions, before.assertions);
    keep_first(script_.goals, before.goals);
  }

  void pop(const Command& command) {
    for (std::uint64_t left = level_count(command); left > 0;) {
      if (levels_.size() == 1) command.text.refuse("there are not so many levels to pop");
      Level& last = levels_.back();
      return_to(last);
      const std::uint64_t taken = std::min(left, last.count);
      left -= taken;
      if ((last.count -= taken) == 0) levels_.pop_back();
    }
  }

  Sort sort_of(Sexpr sort) const {
    if (const Sort* known = sort.is_list() ? nullptr : sorts_.find(name_in(sort))) return *known;
    sort.refuse("the sort " + po::cited(sort.text()) +
                " is not Int, Real, Bool or a declared sort");
  }

  void add_global(Sexpr name, Definition definition) {
    const Definition* earlier = names_.find(name_in(name));
    if (earlier != nullptr && !earlier->may_be_hidden)
      name.refuse(po::cited(name.name()) + " is already declared");
    names_.bind(name_in(name), std::move(definition));
  }

  Expr converted(Expr term, Sort sort) {
    if (sort == Sort::kReal) term = data_.as_real(term);
    data_.expect(term, sort);
    return term;
  }

  void define(const Command& command) {
    const std::uint32_t last = command.text.size() - 1;
    std::vector<Expr> parameters;
    if (command.kind == Command::Kind::kDefineFun) {
      command[2].expect(0, po::kNone, "a list of parameters");
      command[2].for_each(0, [&](Sexpr parameter) {
        parameter.expect(2, 2, "(NAME SORT)");
        parameters.push_back(context_.fresh_constant("parameter", sort_of(parameter[1])));
        locals_.bind(name_in(parameter[0]), parameters.back());
      });
    }
    const Expr body = converted(term_of(command[last]), sort_of(command[last - 1]));
    locals_.truncate(0);
    add_global(command[1], {body, std::move(parameters)});
  }

  void add_assertion(Sexpr text) {
    script_.assertions.push_back({converted(term_of(text), Sort::kBool)});
    if (const auto label = po::smtlib::label_of(text))
      script_.assertions.back().name = name_in(*label);
  }

  void add_goal(const Command& command) {
    using enum Script::Goal::Kind;
    const bool is_wish = command.kind == Command::Kind::kAssertSoft;
    Script::Goal goal{is_wish                                    ? kWish
                      : command.kind == Command::Kind::kMinimize ? kMinimise
                                                                 : kMaximise,
                      term_of(command[1])};
    if (is_wish ? goal.term.sort() != Sort::kBool : !is_number(goal.term.sort()))
      command[1].refuse(is_wish ? "expected a formula" : "expected a number");
    command.for_each_attribute([&](Sexpr key, Sexpr value) {
      if (key.text() == ":id") {
        goal.group = po::unescaped_name(value.word());
        return;
      }
      if (!is_wish || (key.text() != ":weight" && key.text() != ":dweight"))
        key.refuse("unexpected " + po::cited(key.text()));
      const std::optional<Fraction> weight = context_.simplify(term_of(value)).fraction();
      if (!weight) value.refuse("expected a number below 2^63 as weight");
      goal.weight = *weight;
    });
    script_.goals.push_back(std::move(goal));
  }

  Expr term_of(Sexpr text) {
    return blaming(text, [&] {
      return text.is_list() ? po::with_stack([&] { return term_of_list(text); })
                            : term_of_word(text);
    });
  }

  Expr term_of_word(Sexpr word) {
    const std::string_view text = word.text();
    const auto numeral = [&] {
      return context_.numeral(text, std::ranges::count(text, '.') > 0 ? Sort::kReal : Sort::kInt);
    };
    if (po::is_decimal(text)) return numeral();
    const std::string name = name_in(word);
    if (const Expr* local = locals_.find(name)) return *local;
    if (const Definition* definition = names_.find(name)) return expand(*definition, {}, word);
    // z3 takes negative numerals, and z3py prints `and` and `or` so when they have no arguments.
    if (text.starts_with('-') && po::is_decimal(text.substr(1))) return numeral();
    if (const std::optional<Op> op = op_named(name)) return data_.apply(*op, {});
    word.refuse(po::cited(text) + " is not declared");
  }

  Expr expand(const Definition& function, std::span<const Expr> arguments, Sexpr text) {
    if (arguments.size() != function.parameters.size())
      text.refuse("the wrong number of arguments in " + po::cited(text.text()));
    if (arguments.empty()) return function.body;
    std::vector<std::pair<Expr, Expr>> replacements;
    for (const Expr parameter : function.parameters)
      replacements.emplace_back(parameter,
                                converted(arguments[replacements.size()], parameter.sort()));
    const Expr result = context_.substitute(function.body, replacements);
    if (result.id() > function.body.id() + po::limits::kFormulaSize / 8)
      text.refuse("the definitions unfold to too many terms");
    return result;
  }

  Expr term_of_let(Sexpr text) {
    text.expect(3, 3, "(let ((NAME TERM)...) TERM)");
    text[1].expect(0, po::kNone, "((NAME TERM)...)");
    std::vector<std::pair<std::string, Expr>> bound;
    text[1].for_each(0, [&](Sexpr binding) {
      binding.expect(2, 2, "(NAME TERM)");
      bound.emplace_back(name_in(binding[0]), term_of(binding[1]));
    });
    const std::size_t outer = locals_.size();
    for (auto& [name, term] : bound) locals_.bind(std::move(name), term);
    const Expr body = term_of(text[2]);
    locals_.truncate(outer);
    return body;
  }

  Expr term_of_list(Sexpr text) {
    text.expect(1, po::kNone, "a term");
    if (text.head() == "let") return term_of_let(text);
    if (text.is("as", 3)) return converted(term_of(text[1]), sort_of(text[2]));
    if (text.head() == "!") {
      text.expect(3, po::kNone, "(! TERM :named NAME)");
      const Expr term = term_of(text[1]);
      if (const auto label = po::smtlib::label_of(text)) add_global(*label, {term});
      return term;
    }
    if (text.head() == "forall" || text.head() == "exists")
      text.refuse("quantifiers are not supported");
    std::vector<Expr> arguments;
    text.for_each(1, [&](Sexpr argument) { arguments.push_back(term_of(argument)); });
    if (text[0].is_list()) return apply_indexed(text[0], arguments);
    const std::string name = name_in(text[0]);
    const Definition* function = names_.find(name);
    if (function != nullptr && !function->parameters.empty())
      return expand(*function, arguments, text);
    const std::optional<Op> op = op_named(name == "implies" ? "=>" : name == "iff" ? "=" : name);
    if (!op) text.refuse(po::cited(name) + " is neither defined nor a supported operator");
    return apply_to_many(*op, arguments);
  }

  Expr apply_indexed(Sexpr head, std::span<const Expr> arguments) {
    const auto op = head.head() == "_" && head.size() > 2 ? op_named(head[1].text()) : std::nullopt;
    if (!op) head.refuse(po::cited(head.text()) + " is not a supported operator");
    std::vector<std::int64_t> parameters;
    head.for_each(2, [&](Sexpr index) {
      const Expr numeral = term_of(index);
      if (numeral.sort() != Sort::kInt || !numeral.fraction())
        index.refuse("expected a whole number below 2^63");
      parameters.push_back(numeral.fraction()->numerator);
    });
    if (op == Op::kLinearOrder && parameters == std::vector<std::int64_t>{0}) parameters.clear();
    return data_.apply(*op, arguments, parameters);
  }

  /// SMT-LIB lets most operators take more than two arguments, and has no negative numerals.
  Expr apply_to_many(Op op, std::vector<Expr>& arguments) {
    if (op == Op::kSubtract && arguments.size() == 1) op = Op::kNegate;
    if (op == Op::kToReal && arguments.size() == 1 && arguments[0].sort() == Sort::kReal)
      return arguments[0];
    const bool is_relation = op == Op::kEqual || (op >= Op::kLess && op <= Op::kGreaterEqual);
    if (is_relation && arguments.size() > 2) {
      std::vector<Expr> links;
      for (std::size_t at = 1; at < arguments.size(); ++at)
        links.push_back(apply(op, arguments[at - 1], arguments[at]));
      return data_.apply(Op::kAnd, links);
    }
    if (op == Op::kImplies && arguments.size() > 2) {
      return std::accumulate(arguments.rbegin() + 1, arguments.rend(), arguments.back(),
                             [](Expr rest, Expr premise) { return implies(premise, rest); });
    }
    if ((op == Op::kXor || op == Op::kDivide || op == Op::kDiv) && !arguments.empty() &&
        arguments.size() != 2) {
      return std::accumulate(arguments.begin() + 1, arguments.end(), arguments.front(),
                             [&](Expr left, Expr right) { return apply(op, left, right); });
    }
    const Expr term = data_.apply(op, arguments);
    const bool is_numeral =
        (op == Op::kNegate || op == Op::kDivide) &&
        std::ranges::count(arguments, Op::kNumeral, &Expr::op) == std::ssize(arguments);
    return is_numeral ? context_.simplify(term) : term;
  }

  Context context_;
  Context::Data& data_;
  Script script_;
  Bindings<Definition> names_;
  Bindings<Expr> locals_;
  Bindings<Sort> sorts_;
  std::vector<Level> levels_;
};

}  // namespace

Script Context::parse(std::string text, std::span<const std::pair<std::string, Expr>> known,
                      std::string name) const {
  return with_public_errors([&] {
    po::Source source(std::move(name), std::move(text), po::limits::kProblemBytes, {});
    source.tidy(po::readers::verbatim_in_smtlib);
    TermReader reader(*this, known);
    po::read_sexprs(source, {}, 0, {}, [&](Sexpr command) { return reader.read(command); });
    return reader.take();
  });
}

}  // namespace potools
