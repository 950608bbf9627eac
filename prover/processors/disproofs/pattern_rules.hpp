#pragma once

#include <memory>

#include "orders/cpf.hpp"
#include "prover/terms/rewriting.hpp"
#include "prover/verify/loops.hpp"

// The pattern rules of Emmes, Enger and Giesl (2012), in which CPF states non-termination.
namespace po::prove {

/// For each n, `base` under `pumping` n times and then under `closing`.
struct PatternTerm {
  Term base;
  Substitution pumping{};
  Substitution closing{};
};

/// For each n, the left side rewrites to the right in at least one step.
struct PatternRule {
  PatternTerm left;
  PatternTerm right;
  /// Writes how it was derived.
  std::shared_ptr<const std::function<void(CpfWriter&)>> derivation{};

  void certify(CpfWriter& cpf) const;
};

void certify_substitution(CpfWriter& cpf, const Substitution& substitution);

/// The inference rules. Their side conditions are left to the caller.
class PatternCalculus {
 public:
  using Steps = std::vector<verify::RewriteStep>;

  explicit PatternCalculus(Bank& bank) : bank_(bank) {}

  /// `first`, and then `second`.
  Substitution composed(const Substitution& first, const Substitution& second);

  PatternRule instance_of(const Rule& rule, const Substitution& instance);
  /// Steps on the right side's base, or on what its closing substitution gives `variable`.
  static PatternRule rewritten(const PatternRule& rule, const Steps& steps);
  static PatternRule rewritten_in_closing(const PatternRule& rule, Term variable,
                                          const Steps& steps);

  /// The rule applies again and again, while it takes `losses` off and puts `gains` on.
  static PatternRule pumped(const PatternRule& rule, const Substitution& losses,
                            const Substitution& gains);
  /// Likewise at `path` of its right side. The new variable `hole` stands for what is below.
  PatternRule pumped_below(const PatternRule& rule, const Substitution& losses, const Path& path,
                           Term hole);
  /// Adds to the substitutions of both sides.
  PatternRule extended(const PatternRule& rule, const Substitution& pumping,
                       const Substitution& closing);

  /// Writes one side in other variables, which `renaming` gives for its own and which have the
  /// substitutions of `target`. Nothing if that would change what it stands for.
  std::optional<PatternRule> restated(const PatternRule& rule, bool is_left,
                                      const Substitution& renaming, const PatternTerm& target);
  /// `first`, and then `second` at `path`. All four sides have the same substitutions.
  PatternRule narrowed(const PatternRule& first, const PatternRule& second, const Path& path);

 private:
  Bank& bank_;
};

}  // namespace po::prove
