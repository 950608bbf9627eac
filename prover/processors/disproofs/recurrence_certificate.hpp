#pragma once

#include "prover/processors/disproofs/pattern_rules.hpp"
#include "prover/terms/patterns.hpp"

namespace po::prove {

/// For each n, the right side of `rule` has at `path` its left side for factor * n + offset.
struct RecurrenceCertificate {
  PatternRule rule;
  std::uint32_t factor;
  std::uint32_t offset;
  Path path;

  void certify(CpfWriter& cpf) const;
};

/// The recurrence in pattern rules. Those have one parameter, and no power within another, so there
/// may be no such form.
std::optional<RecurrenceCertificate> as_pattern_rules(const verify::Recurrence& recurrence,
                                                      Patterns& patterns, Bank& bank);

}  // namespace po::prove
