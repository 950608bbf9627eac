// A loop t ->+ C[t mu] repeats its steps in the terms C[C mu[.. t mu^n]]. A strategy must allow
// them for every n (Thiemann and Sternagel, 2009). Whether a term is a redex shows in its top few
// levels, and of those there are finitely many, so each sequence is followed until it repeats.

#include "prover/verify/loops.hpp"

#include <algorithm>

#include "prover/verify/chains.hpp"

namespace po::verify {
namespace {

/// The strategy may forbid a step of some round.
struct Forbidden {
  const char* reason;
};

void forbid_unless(bool holds, const char* reason) {
  if (!holds) throw Forbidden{reason};
}

class Rounds : public Syntax {
 public:
  Rounds(const Claim& claim, Term last, Position hole, Bindings instance)
      : Syntax(claim),
        rules_(*this, claim.system.rules),
        last_(last),
        hole_(std::move(hole)),
        instance_(std::move(instance)),
        unknown_(fresh()) {
    forbid_unless(rules_[kNone].empty(), "every term is a redex");
    for (const Rule& rule : claim.system.rules) {
      for_each_subterm(rule.left, [&](Term, const Position& position) {
        depth_ = std::max(depth_, position.size() + kSpareLevels);
      });
    }
  }

  void require_outermost(Term term, const Position& redex) {
    require_no_redex_above(term, redex);
    std::set<Term> seen;
    for (Term inner = top(term, depth_); !hole_.empty() && seen.insert(inner).second;) {
      const Term outer = replace(last_, hole_, substitute(inner, instance_));
      require_no_redex_above(outer, hole_);
      inner = top(outer, depth_);
    }
  }

  void require_innermost(Term redex) {
    std::set<Term> seen;
    for (std::vector<Term> pending = arguments(redex); !pending.empty();) {
      const Term term = pending.back();
      pending.pop_back();
      if (!seen.insert(term).second) continue;
      if (is_variable(term)) pending.push_back(substitute(term, instance_));
      require_never_redex(term);
      std::ranges::copy(arguments(term), std::back_inserter(pending));
    }
  }

 private:
  /// Below the left sides, so that the copies of a repeated variable can be told apart.
  static constexpr std::size_t kSpareLevels = 3;
  static constexpr std::size_t kMostWork = 1'000'000;

  void require_no_redex_above(Term term, const Position& position) {
    for (const std::uint32_t index : position) {
      require_never_redex(term);
      term = arguments(term)[index];
    }
  }

  void require_never_redex(Term term) {
    for (term = top(term, depth_); harmless_.insert(term).second;
         term = top(substitute(term, instance_), depth_)) {
      for (const Rule& rule : rules_[root(term)]) {
        Bindings bindings;
        forbid_unless(!may_match(rule.left, term, bindings),
                      "the strategy forbids a step of the loop");
      }
    }
  }

  Term top(Term term, std::size_t levels) {
    forbid_unless(++work_ < kMostWork, "the loop is too large to follow");
    if (levels == 0) return unknown_;
    return map_arguments(term, [&](Term each, std::uint32_t) { return top(each, levels - 1); });
  }

  [[nodiscard]] bool may_equal(Term a, Term b) const {
    if (a == b || a == unknown_ || b == unknown_) return true;
    return !is_variable(a) && root(a) == root(b) &&
           std::ranges::equal(arguments(a), arguments(b),
                              [&](Term x, Term y) { return may_equal(x, y); });
  }

  bool may_match(Term pattern, Term term, Bindings& bindings) const {
    if (is_variable(pattern)) {
      bindings.emplace_back(pattern, term);
      return std::ranges::all_of(bindings, [&](const auto& other) {
        return other.first != pattern || may_equal(other.second, term);
      });
    }
    return term == unknown_ ||
           (root(pattern) == root(term) &&
            std::ranges::equal(arguments(pattern), arguments(term),
                               [&](Term a, Term b) { return may_match(a, b, bindings); }));
  }

  RuleIndex rules_;
  Term last_;
  Position hole_;
  Bindings instance_;
  Term unknown_;
  std::size_t depth_ = 0;
  std::size_t work_ = 0;
  std::set<Term> harmless_;
};

bool is_below(const Position& position, const Position& above) {
  return std::ranges::mismatch(above, position).in1 == above.end();
}

void require_step(Syntax& syntax, Term term, const RewriteStep& step) {
  const Term redex = syntax.at(term, step.path);
  const Term reduct = syntax.at(step.result, step.path);
  Bindings bindings;
  require(redex != kNone && reduct != kNone && syntax.match(step.rule.left, redex, bindings) &&
              syntax.match(step.rule.right, reduct, bindings) &&
              syntax.replace(term, step.path, reduct) == step.result,
          "a step does not follow from its rule");
}

/// Operationally, to try a rule is to evaluate its conditions in turn. Returns whether the right
/// side of `met` is a condition that is yet to be evaluated.
bool require_met(Syntax& syntax, const MetRule& met) {
  const System& system = syntax.system();
  const Rule& origin = system.rules.at(met.origin);
  const std::vector<Condition>& conditions = system.conditions.at(met.origin);
  const std::size_t count = met.conditions.size();
  Bindings bindings;
  require(count <= conditions.size() &&
              met.rule.weak == (origin.weak && count == conditions.size()) &&
              syntax.match(origin.left, met.rule.left, bindings) &&
              syntax.match(count < conditions.size() ? conditions[count].left : origin.right,
                           met.rule.right, bindings),
          "a step uses no instance of a rule of the input");
  for (std::size_t at = 0; at < count; ++at) {
    const auto& [instance, steps] = met.conditions[at];
    require(syntax.match(conditions[at].left, instance.left, bindings) &&
                syntax.match(conditions[at].right, instance.right, bindings),
            "a condition is none of its rule");
    Term term = instance.left;
    for (const RewriteStep& step : steps) {
      require(system.has_unconditional(step.rule), "a step uses no rule of the input");
      require_step(syntax, term, step);
      require(syntax.is_active(term, step.path), "the replacement map forbids a step");
      term = step.result;
    }
    require(term == instance.right, "a condition is not met");
  }
  return count < conditions.size();
}

void follow_rounds(const Claim& claim, const Loop& loop, const Bindings& instance) {
  const Restrictions& asked = claim.system.restrictions;
  require(asked.innermost != asked.outermost && !asked.replacement_map &&
              !claim.system.has_theories() && !claim.system.is_conditional() &&
              std::ranges::none_of(claim.system.rules, &Rule::weak),
          "no loop is known to respect this strategy");
  Rounds rounds(claim, loop.steps.back().result, loop.path, instance);
  Term term = loop.start;
  for (const RewriteStep& step : loop.steps) {
    if (asked.outermost) {
      rounds.require_outermost(term, step.path);
    } else {
      forbid_unless(rounds.is_well_formed(step.rule), "a new variable may stand for a redex");
      rounds.require_innermost(rounds.at(term, step.path));
    }
    term = step.result;
  }
}

}  // namespace

const char* strategy_objection(const Claim& claim, const Loop& loop) {
  const System& system = claim.system;
  require(!system.restrictions.other, "the question is not one that a loop answers");
  Syntax syntax(claim);
  Term term = loop.start;
  bool has_strict_step = false;
  Position floor;
  for (const RewriteStep& step : loop.steps) {
    const auto& [path, rule, result] = step;
    require(is_below(path, floor), "a step leaves the condition that is being evaluated");
    if (!system.has_unconditional(rule)) {
      const auto met = std::ranges::find(loop.met_rules, rule, &MetRule::rule);
      require(met != loop.met_rules.end(), "a step uses no rule of the input");
      if (require_met(syntax, *met)) floor = path;
    }
    require_step(syntax, term, step);
    if (!syntax.is_active(term, path)) return "the replacement map forbids a step";
    has_strict_step = has_strict_step || !rule.weak;
    term = result;
  }
  require(has_strict_step, "the loop has no strict step");
  require(is_below(loop.path, floor),
          "the next round leaves the condition that is being evaluated");
  Bindings instance;
  require(syntax.at(term, loop.path) != kNone &&
              syntax.match(loop.start, syntax.at(term, loop.path), instance),
          "the loop does not close");
  if (!syntax.is_active(term, loop.path)) return "the replacement map freezes the next round";
  if (!system.restrictions.innermost && !system.restrictions.outermost) return nullptr;
  try {
    follow_rounds(claim, loop, instance);
    return nullptr;
  } catch (const Forbidden& forbidden) {
    return forbidden.reason;
  }
}

void loop(const Claim& claim, const Loop& loop) {
  if (const char* objection = strategy_objection(claim, loop)) throw Rejected(objection);
}

}  // namespace po::verify
