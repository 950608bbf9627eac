// Proves loops that count up to a bound (Giesl, Thiemann, Swiderski and Schneider-Kamp, 2007). The
// measure may subtract arguments, and is bounded from below only because a test has succeeded. What
// a test says of its arguments is a linear *guard*, found together with the measure.

#include <algorithm>

#include "prover/processors/increase/integer_measure.hpp"
#include "prover/processors/increase/measure_certificate.hpp"
#include "prover/processors/processors.hpp"
#include "support/unicode.hpp"

namespace po::prove {
namespace {

std::string show_call(const System& system, Symbol symbol) {
  std::string text;
  for (std::uint32_t at = 0; at < system.arities[symbol]; ++at)
    text += (at == 0 ? "(x" : ",x") + std::to_string(at + 1);
  return text.empty() ? text : text + ')';
}

std::string show_sum(const verify::LinearFunction& function) {
  std::string text;
  for (std::size_t at = 1; at <= function.size(); ++at) {
    const std::int64_t factor = function[at % function.size()];
    if (factor == 0) continue;
    text += factor < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
    if (at == function.size() || std::abs(factor) != 1)
      text += std::to_string(std::abs(factor)) + (at == function.size() ? "" : "*");
    if (at < function.size()) text += 'x' + std::to_string(at);
  }
  return text.empty() ? "0" : text;
}

class BoundedIncrease : public Inference {
 public:
  BoundedIncrease(verify::IntegerMeasure measure, std::optional<MeasureCertificate> certificate)
      : measure_(std::move(measure)), certificate_(std::move(certificate)) {}

  void verify(const verify::Claim& claim) const override {
    verify::bounded_increase(claim, measure_);
  }

  [[nodiscard]] std::string describe(const Goal& /*goal*/,
                                     const Workspace& workspace) const override {
    const System& system = workspace.system();
    std::string text =
        "Bounded increase: this measure into the integers never grows along a chain.\n";
    for (const auto& [symbol, function] : measure_.functions)
      text += "  [" + printable(system.symbols[symbol]) + ']' + show_call(system, symbol) + " = " +
              show_sum(function) + '\n';
    for (const auto& [symbols, guard] : measure_.guards) {
      if (std::ranges::min(guard) >= 0) continue;
      text += "  If " + printable(system.symbols[symbols.first]) +
              show_call(system, symbols.first) + " gives " +
              printable(system.symbols[symbols.second]) + ", then " + show_sum(guard) + " >= 0.\n";
    }
    return text + "  These pairs decrease it:\n" + workspace.list(measure_.decreasing) +
           "  At these it is bounded from below:\n" + workspace.list(measure_.bounded) +
           "  So an infinite chain goes on without the first, or without the second.\n";
  }

  void certify(const Goal& goal, CpfWriter& cpf, const Subproof& subproof) const override {
    cpf.element("generalRedPairProc", [&] {
      certificate_.value().certify(measure_, goal, cpf);
      for (std::size_t at = 0; at < subgoals.size(); ++at) subproof(at);
    });
  }

 private:
  verify::IntegerMeasure measure_;
  std::optional<MeasureCertificate> certificate_;
};

std::unique_ptr<Inference> seek_measure(const Goal& goal, Workspace& workspace, unsigned before,
                                        unsigned after) {
  constexpr std::uint32_t kLargestMeasured = 40;  // Its values then fit 64 bits.
  const auto is_large = [&](const Rule& rule) {
    return std::max(workspace.terms().size(rule.left), workspace.terms().size(rule.right)) >
           kLargestMeasured;
  };
  if (!goal.rule_set->is_innermost() || std::ranges::any_of(goal.pairs, is_large) ||
      std::ranges::any_of(goal.rules(), is_large))
    return nullptr;
  std::optional<verify::IntegerMeasure> measure =
      MeasureEncoding(goal, workspace, before, after).solve();
  if (!measure) return nullptr;
  std::optional<MeasureCertificate> certificate;
  if (workspace.request().certifiable) {
    certificate = derive_certificate(*measure, goal, workspace);
    if (!certificate) return nullptr;
  }
  auto inference = std::make_unique<BoundedIncrease>(*measure, std::move(certificate));
  const auto is_in = [](const std::vector<Rule>& pairs) {
    return [&pairs](const Rule& pair) { return std::ranges::count(pairs, pair) > 0; };
  };
  const auto go_on_without = [&](const std::vector<Rule>& pairs) {
    inference->subgoals.push_back(goal.with_pairs(Split(goal.pairs, is_in(pairs)).remaining));
  };
  // A subgoal that is part of the other needs no proof of its own.
  const bool first_is_enough = std::ranges::all_of(measure->decreasing, is_in(measure->bounded));
  if (first_is_enough || !std::ranges::all_of(measure->bounded, is_in(measure->decreasing)))
    go_on_without(measure->decreasing);
  if (!first_is_enough) go_on_without(measure->bounded);
  return inference;
}

}  // namespace

std::unique_ptr<Inference> bounded_increase(const Goal& goal, Workspace& workspace) {
  return seek_measure(goal, workspace, 1, 0);
}

std::unique_ptr<Inference> deep_bounded_increase(const Goal& goal, Workspace& workspace) {
  return seek_measure(goal, workspace, 2, 1);
}

// A pair with many calls has too many facts in a longer chain, and its own tests may be enough.
std::unique_ptr<Inference> forward_bounded_increase(const Goal& goal, Workspace& workspace) {
  return seek_measure(goal, workspace, 0, 1);
}

}  // namespace po::prove
