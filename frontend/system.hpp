#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frontend/terms.hpp"
#include "support/names.hpp"
#include "support/source.hpp"

namespace po {

struct GivenFacts;

struct Rule {
  Term left;
  Term right;
  /// A relative rule, which need only decrease weakly.
  bool weak = false;

  friend bool operator==(const Rule&, const Rule&) = default;
};

/// A rule applies only if, for each of its conditions in turn, `left` rewrites to `right`.
struct Condition {
  Term left;
  Term right;
};

/// The equations of a binary symbol, modulo which the rules apply.
struct Theory {
  bool associative = false;
  bool commutative = false;

  friend bool operator==(const Theory&, const Theory&) = default;
};

/// A rule that no order can orient: its right side has a variable of its own, or it must decrease
/// strictly from a variable.
struct Defect {
  std::uint32_t rule;
  std::string reason;
};

/// What narrows the rewrite sequences that a problem asks about. Full termination implies
/// termination under any of these, but a loop need not respect them.
struct Restrictions {
  bool innermost = false;
  bool outermost = false;
  bool replacement_map = false;
  bool other = false;  ///< Start terms, or a strategy that is none of the above.

  /// CeTA takes a proof of full termination for no problem with one of these.
  [[nodiscard]] bool need_own_certificate() const { return outermost || replacement_map; }

  friend bool operator==(const Restrictions&, const Restrictions&) = default;
};

/// How a prover made a symbol from another.
struct Origin {
  enum class Kind : std::uint8_t {
    kPlain,
    kMarked,        ///< It is the root of dependency pairs.
    kRootLabelled,  ///< The label has the roots of its arguments.
    kValued,        ///< The label has their values in a model.
  };

  Symbol base = kNone;
  Kind kind = Kind::kPlain;
  std::vector<std::uint32_t> label{};
};

/// A term rewrite system. A string system has unary symbols and one variable.
struct System {
  Names symbols;
  std::vector<std::uint32_t> arities;
  Names variables;
  Terms terms;
  std::vector<Rule> rules;
  std::vector<Span> spans;  ///< Where each rule stands in the source.
  std::vector<Defect> defects;
  Restrictions restrictions;
  bool states_strategy = false;                    ///< Whether the text names one, if only FULL.
  std::vector<std::vector<Condition>> conditions;  ///< By rule. Empty if no rule has any.
  std::vector<Theory> theories;                    ///< By symbol. Empty if no symbol has one.
  std::vector<Rule> equations;  ///< Those of the theories, each way, as weak rules.
  /// The complement of the replacement map, by symbol and argument. What is absent is not frozen.
  std::vector<std::vector<bool>> frozen;
  std::vector<Origin> origins;  ///< By symbol. Empty until a prover makes one.
  /// By symbol, the ways in which a TPTP file writes it. Empty for the other formats.
  std::vector<std::vector<std::string>> spellings;
  std::shared_ptr<const GivenFacts> given;  ///< What the precedence must meet, if anything.

  [[nodiscard]] bool is_conditional() const { return !conditions.empty(); }
  [[nodiscard]] bool has_unconditional(const Rule& rule) const;
  [[nodiscard]] bool has_theories() const { return !theories.empty(); }
  [[nodiscard]] Theory theory(Symbol symbol) const {
    return symbol < theories.size() ? theories[symbol] : Theory();
  }
  /// Whether the replacement map lets that argument be rewritten.
  [[nodiscard]] bool is_replacing(Symbol symbol, std::size_t argument) const {
    return symbol >= frozen.size() || frozen[symbol].empty() || !frozen[symbol][argument];
  }
  [[nodiscard]] bool is_marked(Symbol symbol) const {
    return symbol < origins.size() && origins[symbol].kind == Origin::Kind::kMarked;
  }
};

inline std::uint64_t subterm_pairs(const Terms& terms, const Rule& rule) {
  return std::uint64_t{terms.size(rule.left)} * terms.size(rule.right);
}

/// The symbols that occur in `rules`, ascending.
std::vector<Symbol> symbols_of(const Terms& terms, std::span<const Rule> rules);

/// WST syntax, safe for a terminal. A very long term ends in "...".
std::string show(const System& system, Term term);
std::string show(const System& system, const Rule& rule);

}  // namespace po
