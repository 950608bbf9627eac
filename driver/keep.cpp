#include "driver/keep.hpp"

#include <array>
#include <bit>

#include "frontend/atom_spelling.hpp"
#include "frontend/given.hpp"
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

/// Finds out whether some atoms tell how every two symbols stand.
class PairCover {
 public:
  PairCover(std::uint32_t symbols, bool has_ties) : symbols_(symbols), has_ties_(has_ties) {}

  void add(Atom atom) {
    if (!atom.strict()) atom = atom.complement();
    note(atom.upper, atom.lower, atom.upper < atom.lower ? 1 : 2);
  }
  void add_tie(Symbol one, Symbol other) { note(one, other, 4); }
  [[nodiscard]] bool is_complete() const { return 2 * covered_ + symbols_ == symbols_ * symbols_; }

 private:
  // Of `>`, `<` and `=`, any two tell the third.
  void note(Symbol one, Symbol other, std::uint32_t relation) {
    if (one == other) return;
    const auto [first, second] = std::minmax(one, other);
    const std::uint32_t before =
        known_.find(first, second) == kNone ? 0 : known_.find(first, second);
    known_.set(first, second, before | relation);
    if ((before & relation) == 0 && std::popcount(before) == (has_ties_ ? 1 : 0)) ++covered_;
  }

  std::size_t symbols_;
  bool has_ties_;
  PairMap known_;
  std::size_t covered_ = 0;
};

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

bool names_every_pair(const Constraint& constraint, const std::vector<bool>& is_used) {
  using enum Constraint::Operator;
  PairCover cover(constraint.vocabulary.symbols.size(), true);
  for (Constraint::Expression expression = 0; expression < is_used.size(); ++expression) {
    if (!is_used[expression]) continue;
    const auto [op, first, second] = constraint[expression];
    if (op == kGreater || op == kAtLeast) cover.add({first, second, op == kGreater});
    if (op == kEqual) cover.add_tie(first, second);
  }
  return cover.is_complete();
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
    const Operator op = constraint[atom].op;
    if (kept.omits_order && (op == Operator::kGreater || op == Operator::kAtLeast ||
                             op == Operator::kEqual || op == Operator::kDistinct))
      return;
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
  kept.omits_order = kept.may_omit_order && constraint.differences.empty() &&
                     (run.settings.keep == Keep::kPairs || names_every_pair(constraint, is_used));
  for (Constraint::Expression expression = 0; expression < is_used.size(); ++expression) {
    if (is_used[expression]) keep(expression);
  }
  for_each_pair(kept.omits_order ? 0 : problem.symbols().size(), run,
                [&](Symbol upper, Symbol lower) {
                  if (constraint.differences.empty() ||
                      constraint.is_real(upper) == constraint.is_real(lower))
                    keep(constraint.leaf(Operator::kGreater, upper, lower));
                });
  Translation translation = translate_whole(problem, run);
  translation.booleans.truncate(kept.numbering.first_proxy);
  return translation;
}

/// Decoding a KBO lifts some symbols to the top, and decoding an RPO breaks some ties. Either could
/// change a kept atom. Decoding respects the atoms of given facts, so this adds the fact that each
/// of `atoms` holds or fails.
Problem with_decided_atoms(Problem problem, std::span<const Atom> atoms) {
  using Operator = Constraint::Operator;
  Constraint text;
  std::vector<Constraint::Expression> choices;
  for (const Atom& atom : atoms) {
    const Constraint::Expression holds =
        text.leaf(atom.strict() ? Operator::kGreater : Operator::kAtLeast, atom.upper, atom.lower);
    choices.push_back(text.combine(Operator::kOr, std::array{holds, text.negate(holds)}));
  }
  text.statements.push_back({text.combine(Operator::kAnd, choices), {}});
  auto& system = std::get<System>(problem.content);
  GivenFacts given = system.given ? *system.given : GivenFacts();
  given.facts.push_back({std::make_shared<const Problem>(Problem{{}, std::move(text), {}}), 0,
                         ids_below(system.symbols.size())});
  system.given = std::make_shared<const GivenFacts>(std::move(given));
  return problem;
}

// The atoms of a rewrite system are the comparisons of symbols that its rules unfold to.
Translation keep_precedence(const Problem& problem, const Run& asked, Kept& kept) {
  const Order order = asked.settings.order;
  if (!family_of(order).has(Family::kPrecedence)) {
    throw InputError("--keep keeps a precedence, and --order " +
                     std::string(family_of(order).name) + " has none");
  }
  Settings eager = asked.settings;
  eager.passes = keeping_models(eager.passes);
  const Run run{eager, asked.deadline, asked.stats};
  Translation translation = translate_whole(problem, run);
  const Names& symbols = problem.symbols();
  std::vector<Atom> atoms = translation.instance.atoms();
  for_each_pair(symbols.size(), run,
                [&](Symbol upper, Symbol lower) { atoms.emplace_back(upper, lower, true); });
  if (order.kind == OrderKind::kKbo || (order.kind == OrderKind::kRpo && order.quasi))
    translation = translate_whole(with_decided_atoms(problem, atoms), run);
  PairCover cover(symbols.size(), has_ties(order));
  for (const Atom& atom : atoms) cover.add(atom);
  kept.omits_order = kept.may_omit_order && cover.is_complete();
  if (kept.omits_order) return translation;

  const Instance& instance = translation.instance;
  Extension extension(instance);
  Names meanings;
  kept.numbering.first_proxy = instance.boolean_count();
  for (const Atom& atom : atoms) {
    const std::string meaning = poc_name(symbols[atom.upper]) + (atom.strict() ? " > " : " >= ") +
                                poc_name(symbols[atom.lower]);
    if (meanings.intern(meaning) < kept.numbering.proxies) continue;
    add_proxy(meaning, kept);
    const Node holds =
        extension.formula.atom({atom.upper, atom.lower, atom.strict() || !has_ties(order)});
    const Node fails =
        extension.formula.atom({atom.lower, atom.upper, !atom.strict() || !has_ties(order)});
    extension.add_proxy(holds, fails);
  }
  Instance extended = extension.finish(run.deadline);
  extended.set_objectives(instance.objectives());
  translation.instance = std::move(extended);
  return translation;
}

}  // namespace

// `partition` takes only atoms as true, and never one whose complement occurs too.
PassSelection keeping_models(const PassSelection& selection) {
  return selection.only(std::array<std::string_view, 2>{"partition", "hint"});
}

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

}  // namespace po
