#include "driver/keep.hpp"

#include <array>

#include "frontend/atom_spelling.hpp"
#include "middle/objectives/extension.hpp"
#include "orders/families.hpp"
#include "support/parse_number.hpp"
#include "support/spelling.hpp"

namespace po {
namespace {

void add_variable(Boolean boolean, int number, std::string_view meaning, Kept& kept) {
  std::vector<int>& numbers = kept.numbering.of_boolean;
  if (numbers.size() <= boolean) numbers.resize(boolean + 1);
  numbers[boolean] = number;
  kept.table.append(std::to_string(number)).append("\t").append(meaning) += '\n';
}

Boolean add_proxy(std::string_view meaning, Kept& kept) {
  Numbering& numbering = kept.numbering;
  const Boolean proxy = numbering.first_proxy + numbering.proxies++;
  add_variable(proxy, ++numbering.reserved, meaning, kept);
  return proxy;
}

template <class Visit>
void for_each_pair(std::uint32_t symbols, const Run& run, Visit visit) {
  if (run.settings.keep != Keep::kPairs) return;
  if (std::size_t{symbols} * symbols > limits::kClauses / 2) {
    throw InputError("--keep pairs on " + std::to_string(symbols) +
                     " symbols would pass the limit on clauses; use --keep named");
  }
  for (Symbol upper = 0; upper < symbols; ++upper) {
    run.deadline.check();
    for (Symbol lower = 0; lower < symbols; ++lower) {
      if (upper != lower) visit(upper, lower);
    }
  }
}

/// For each expression, whether a statement or a wish rests on it.
std::vector<bool> used_expressions(const Constraint& constraint) {
  std::vector<bool> is_used(constraint.expression_count());
  for (const Constraint::Statement& statement : constraint.statements)
    is_used[statement.expression] = true;
  for (const Preferences::Wish& wish : constraint.preferences.wishes())
    is_used[wish.expression] = true;
  for (Constraint::Expression expression = size32(is_used); expression-- > 0;) {
    if (!is_used[expression]) continue;
    for (const Constraint::Expression operand : constraint.operands(expression))
      is_used[operand] = true;
  }
  return is_used;
}

// The proxies are stated before the lowering, which shortens a `distinct` by the atoms that it
// sees.
Translation keep_atoms_of_constraint(Problem problem, const Run& run, Kept& kept) {
  using Operator = Constraint::Operator;
  auto& constraint = std::get<Constraint>(problem.content);
  Names& booleans = constraint.vocabulary.booleans;
  Names meanings;
  const auto keep = [&](Constraint::Expression atom) {
    run.deadline.poll();
    const std::string meaning = spell_atom(constraint, atom);
    if (meaning.empty() || meanings.intern(meaning) < kept.numbering.proxies) return;
    std::string name = meaning;
    while (booleans.find(name) != kNone) name += '_';
    booleans.intern(name);
    const Constraint::Expression proxy =
        constraint.leaf(Operator::kBoolean, add_proxy(meaning, kept));
    constraint.statements.push_back(
        {constraint.combine(Operator::kIff, std::array{proxy, atom}), {}});
  };
  kept.numbering.first_proxy = booleans.size();
  const std::vector<bool> is_used = used_expressions(constraint);
  for (Constraint::Expression expression = 0; expression < is_used.size(); ++expression) {
    if (is_used[expression]) keep(expression);
  }
  for_each_pair(problem.symbols().size(), run, [&](Symbol upper, Symbol lower) {
    if (constraint.differences.empty() || constraint.is_real(upper) == constraint.is_real(lower))
      keep(constraint.leaf(Operator::kGreater, upper, lower));
  });
  Translation translation = translate_whole(problem, run);
  translation.booleans.truncate(kept.numbering.first_proxy);
  return translation;
}

// The atoms of a rewrite system are the comparisons of symbols that its rules unfold to.
Translation keep_precedence(const Problem& problem, const Run& run, Kept& kept) {
  const Order order = run.settings.order;
  if (!family_of(order).has(Family::kPrecedence)) {
    throw InputError("--keep keeps a precedence, and --order " +
                     std::string(family_of(order).name) + " has none");
  }
  Translation translation = translate_whole(problem, run);
  const Instance& instance = translation.instance;
  const Names& symbols = problem.symbols();
  Extension extension(instance);
  Names meanings;
  const auto keep = [&](Atom atom) {
    const std::string meaning = poc_name(symbols[atom.upper]) + (atom.strict() ? " > " : " >= ") +
                                poc_name(symbols[atom.lower]);
    if (meanings.intern(meaning) < kept.numbering.proxies) return;
    add_proxy(meaning, kept);
    const Boolean proxy = extension.add_boolean();
    const Atom opposite = order.quasi ? atom.complement() : Atom{atom.lower, atom.upper, true};
    Formula& formula = extension.formula;
    extension.require(formula.any({formula.literal({proxy, false}), formula.atom(atom)}));
    extension.require(formula.any({formula.literal({proxy, true}), formula.atom(opposite)}));
  };
  kept.numbering.first_proxy = instance.boolean_count();
  for (const Atom& atom : instance.atoms()) keep(atom);
  for_each_pair(symbols.size(), run, [&](Symbol upper, Symbol lower) {
    keep({upper, lower, true});
  });
  Instance extended = extension.finish(run.deadline);
  extended.set_objectives(instance.objectives());
  translation.instance = std::move(extended);
  return translation;
}

}  // namespace

// `partition` takes only atoms as true, and never one whose complement occurs too.
PassSelection keeping_models(const PassSelection& selection) { return selection.only("partition"); }

Translation translate_keeping(const Problem& problem, const Run& run, Kept& kept) {
  kept.numbering.is_shown = run.settings.keep.has_value();
  if (problem.system() != nullptr) return keep_precedence(problem, run, kept);
  const Names& booleans = problem.constraint()->vocabulary.booleans;
  kept.numbering.reserved = static_cast<int>(problem.variables.value_or(booleans.size()));
  for (Boolean boolean = 0; boolean < booleans.size(); ++boolean) {
    const std::optional<int> number =
        problem.variables ? to_number<int>(booleans[boolean]) : static_cast<int>(boolean) + 1;
    if (number) add_variable(boolean, *number, '?' + poc_name(booleans[boolean]), kept);
  }
  return run.settings.keep ? keep_atoms_of_constraint(problem, run, kept)
                           : translate_whole(problem, run);
}

std::string dimacs_answer(const Problem& problem, const Model& model) {
  constexpr std::size_t kWidth = 78;
  const Names& booleans = problem.constraint()->vocabulary.booleans;
  std::vector<bool> values(problem.variables.value() + 1);
  for (Boolean boolean = 0; boolean < booleans.size(); ++boolean) {
    if (const auto number = to_number<std::size_t>(booleans[boolean]))
      values[*number] = model.booleans[boolean];
  }
  std::string text = "s SATISFIABLE\nv";
  std::size_t line_start = text.size() - 1;
  for (std::size_t variable = 1; variable <= values.size(); ++variable) {
    const std::string word = variable == values.size()
                                 ? " 0"
                                 : (values[variable] ? " " : " -") + std::to_string(variable);
    if (text.size() - line_start + word.size() > kWidth) line_start = (text += "\nv").size() - 1;
    text += word;
  }
  return text + '\n';
}

}  // namespace po
