// After Ben-Amram and Codish, 2008, but on a call's formula in place of its graphs. Something holds
// in each graph of a conjunction if it does for some operand, and in each graph of a disjunction if
// it does for every alternative. So the constraint grows with the formula, and not with its graphs.

#include "orders/scnp/encoding.hpp"

#include <algorithm>

namespace po::sct {
namespace {

using Operator = Constraint::Operator;

}  // namespace

RankingEncoding::RankingEncoding(const Program& program, Constraint& out, const Deadline& deadline,
                                 bool has_tags)
    : program_(program),
      out_(out),
      deadline_(deadline),
      has_tags_(has_tags),
      false_(out.leaf(Operator::kConstant, 0)),
      true_(out.leaf(Operator::kConstant, 1)) {}

RankingEncoding::RankingEncoding(const RankingModel& known, Constraint& out,
                                 const Deadline& deadline)
    : RankingEncoding(known.program, out, deadline, known.has_tags) {
  known_ = &known;
}

RankingEncoding::Expression RankingEncoding::gate(Operator op, std::vector<Expression> operands) {
  deadline_.poll();
  const auto [neutral, absorbing] =
      op == Operator::kAnd ? std::pair(true_, false_) : std::pair(false_, true_);
  if (std::ranges::count(operands, absorbing) > 0) return absorbing;
  std::erase(operands, neutral);
  return operands.empty()       ? neutral
         : operands.size() == 1 ? operands[0]
                                : out_.combine(op, operands);
}

RankingEncoding::Expression RankingEncoding::all(std::vector<Expression> operands) {
  return gate(Operator::kAnd, std::move(operands));
}

RankingEncoding::Expression RankingEncoding::any(std::vector<Expression> operands) {
  return gate(Operator::kOr, std::move(operands));
}

RankingEncoding::Expression RankingEncoding::negation(Expression operand) {
  return operand == true_ ? false_ : operand == false_ ? true_ : out_.negate(operand);
}

RankingEncoding::Expression RankingEncoding::boolean(const std::string& name) {
  if (known_ != nullptr) return known_->holds(name) ? true_ : false_;
  return out_.leaf(Operator::kBoolean, out_.vocabulary.booleans.intern(name));
}

RankingEncoding::Expression RankingEncoding::compare(const std::string& upper,
                                                     const std::string& lower, bool strict) {
  if (upper == lower) return strict ? false_ : true_;
  if (known_ != nullptr)
    return known_->height(upper) >= known_->height(lower) + (strict ? 1 : 0) ? true_ : false_;
  const Symbol first = out_.vocabulary.symbols.intern(upper);
  return out_.leaf(strict ? Operator::kGreater : Operator::kAtLeast, first,
                   out_.vocabulary.symbols.intern(lower));
}

const std::vector<RankingEncoding::Expression>& RankingEncoding::members(unsigned level,
                                                                         Symbol function) {
  std::vector<Expression>& own = members_[{level, function}];
  while (own.size() < program_.arity(function))
    own.push_back(boolean(unknown_of("member", level, program_.functions[function], size32(own))));
  return own;
}

RankingEncoding::Expression RankingEncoding::joins_members(std::uint32_t call, unsigned level,
                                                           Arc arc) {
  const Call& own = program_.calls[call];
  return all({members(level, own.caller)[arc.from], members(level, own.callee)[arc.to]});
}

RankingEncoding::Expression RankingEncoding::has_order(unsigned level, Symbol function,
                                                       SetOrder order) {
  const auto flag = [&](const char* role, bool value) {
    const Expression variable = boolean(unknown_of(role, level, program_.functions[function]));
    return value ? variable : negation(variable);
  };
  return all({flag("dual", !bounds_new_values(order)), flag("extreme", !counts_values(order))});
}

RankingEncoding::Progress RankingEncoding::progress_of(const std::vector<bool>& settled) const {
  Progress progress;
  for (const bool each : settled) progress.push_back(each ? true_ : false_);
  return progress;
}

RankingEncoding::Bounds RankingEncoding::bounds_of_arc(std::uint32_t call, std::uint32_t part,
                                                       unsigned level, SetOrder order,
                                                       std::vector<Expression>& required) {
  const Call& own = program_.calls[call];
  const Arc arc = own.parts[part].arc;
  const auto tags_fall = [&](bool strictly) {
    if (arc.strict || !has_tags_) return arc.strict || !strictly ? true_ : false_;
    return compare(unknown_of("tag", level, program_.functions[own.caller], arc.from),
                   unknown_of("tag", level, program_.functions[own.callee], arc.to), strictly);
  };
  const Expression weak = all({joins_members(call, level, arc), tags_fall(false)});
  const Expression falls = tags_fall(true);
  const auto [bounded, bound] =
      bounds_new_values(order) ? std::pair(arc.to, arc.from) : std::pair(arc.from, arc.to);
  if (!counts_values(order)) return {{{bounded, weak}}, {{bounded, all({weak, falls})}}, {}, {}};
  const Expression pairs = boolean(pairing_unknown(level, call, part));
  required.push_back(any({negation(pairs), weak}));
  return {{{bounded, pairs}},
          {{bounded, all({pairs, falls})}},
          {{bound, pairs}},
          {{bound, all({pairs, negation(falls)})}}};
}

void RankingEncoding::unite(ByArgument& sum, const ByArgument& other) {
  for (const auto& [argument, holds] : other) {
    const auto [entry, is_new] = sum.try_emplace(argument, holds);
    if (!is_new) entry->second = any({entry->second, holds});
  }
}

void RankingEncoding::conjoin(Bounds& bounds, const Bounds& other,
                              std::vector<Expression>& required) {
  for (const auto& [argument, bounds_another] : other.bounding) {
    const auto earlier = bounds.bounding.find(argument);
    if (earlier == bounds.bounding.end()) continue;
    required.push_back(negation(any({all({earlier->second, other.tied.at(argument)}),
                                     all({bounds.tied.at(argument), bounds_another})})));
  }
  for (const auto which : {&Bounds::weakly, &Bounds::strictly, &Bounds::bounding, &Bounds::tied})
    unite(bounds.*which, other.*which);
}

RankingEncoding::ByArgument RankingEncoding::in_each(const Part& part,
                                                     const std::vector<Bounds>& bounds,
                                                     ByArgument Bounds::*which,
                                                     const Progress& progress) {
  ByArgument result;
  for (const std::uint32_t operand : part.operands)
    result.insert((bounds[operand].*which).begin(), (bounds[operand].*which).end());
  for (auto& [argument, holds] : result) {
    std::vector<Expression> cases;
    for (const std::uint32_t operand : part.operands) {
      const auto own = (bounds[operand].*which).find(argument);
      cases.push_back(
          any({progress[operand], own == (bounds[operand].*which).end() ? false_ : own->second}));
    }
    holds = all(std::move(cases));
  }
  return result;
}

RankingEncoding::Expression RankingEncoding::bounds_all(const ByArgument& bounded,
                                                        const std::vector<Expression>& members) {
  std::vector<Expression> each;
  for (std::uint32_t argument = 0; argument < members.size(); ++argument) {
    const auto own = bounded.find(argument);
    each.push_back(any({negation(members[argument]), own == bounded.end() ? false_ : own->second}));
  }
  return all(std::move(each));
}

void RankingEncoding::spread(const Call& call, Progress& progress) {
  for (std::size_t at = 0; at < call.parts.size(); ++at) {
    const Part& part = call.parts[at];
    std::vector<Expression> below;
    for (const std::uint32_t operand : part.operands) below.push_back(progress[operand]);
    progress[at] = any({progress[at], part.kind == Part::Kind::kAny ? all(below) : any(below)});
  }
}

RankingEncoding::Expression RankingEncoding::compare_sets(std::uint32_t call, unsigned level,
                                                          SetOrder order, Progress& progress) {
  const Call& own = program_.calls[call];
  const std::vector<Expression>& bounded =
      members(level, bounds_new_values(order) ? own.callee : own.caller);
  const Expression has_members = any(bounded);
  const auto falls = [&](const ByArgument& strictly) {
    if (!counts_values(order)) return all({has_members, bounds_all(strictly, bounded)});
    std::vector<Expression> some;
    for (const auto& [argument, holds] : strictly) some.push_back(holds);
    return any(std::move(some));
  };

  std::vector<Expression> required;
  std::vector<Bounds> bounds(own.parts.size());
  Progress later = progress;
  for (std::uint32_t at = 0; at < own.parts.size(); ++at) {
    const Part& part = own.parts[at];
    if (progress[at] == true_) continue;
    if (part.kind == Part::Kind::kArc) bounds[at] = bounds_of_arc(call, at, level, order, required);
    if (part.kind == Part::Kind::kAny) {
      bounds[at].weakly = in_each(part, bounds, &Bounds::weakly, progress);
      bounds[at].strictly = in_each(part, bounds, &Bounds::strictly, progress);
    }
    for (const std::uint32_t operand : part.operands) {
      if (part.kind == Part::Kind::kAll) {
        conjoin(bounds[at], bounds[operand], required);
      } else if (progress[operand] != true_) {
        unite(bounds[at].bounding, bounds[operand].bounding);
        unite(bounds[at].tied, bounds[operand].tied);
        later[operand] = any({later[operand], falls(bounds[operand].strictly)});
      }
      bounds[operand] = {};
    }
  }
  required.push_back(any({progress.back(), bounds_all(bounds.back().weakly, bounded)}));
  progress = std::move(later);
  spread(own, progress);
  return all(std::move(required));
}

RankingEncoding::Expression RankingEncoding::decreases(std::uint32_t call, unsigned levels) {
  const Call& own = program_.calls[call];
  Progress progress(own.parts.size(), false_);
  spread(own, progress);
  std::vector<Expression> required;
  for (unsigned level = 0;; ++level) {
    const std::string upper = unknown_of("number", level, program_.functions[own.caller]);
    const std::string lower = unknown_of("number", level, program_.functions[own.callee]);
    required.push_back(any({progress.back(), compare(upper, lower, false)}));
    progress.back() = any({progress.back(), compare(upper, lower, true)});
    if (level == levels) break;
    std::vector<Expression> cases{progress.back()};
    Progress later = progress;
    for (const SetOrder order : kSetOrders) {
      const Expression is_chosen =
          all({has_order(level, own.caller, order), has_order(level, own.callee, order)});
      Progress under_order = progress;
      cases.push_back(all({is_chosen, compare_sets(call, level, order, under_order)}));
      for (std::size_t at = 0; at < later.size(); ++at)
        later[at] = any({later[at], all({is_chosen, under_order[at]})});
    }
    required.push_back(any(std::move(cases)));
    progress = std::move(later);
  }
  required.push_back(progress.back());
  return all(std::move(required));
}

}  // namespace po::sct
