#pragma once

#include <string>
#include <vector>

#include "frontend/constraint.hpp"
#include "frontend/problem.hpp"
#include "frontend/system.hpp"
#include "support/unicode.hpp"

namespace po::readers {

struct Input {
  const Source& source;
  std::vector<Diagnostic>& warnings;
  const Deadline& deadline;

  void warn(std::size_t offset, std::string message) const {
    constexpr std::size_t kMostWarnings = 20;
    if (warnings.size() < kMostWarnings) {
      warnings.push_back(source.diagnostic(offset, std::move(message)));
    }
  }
};

// Every format refuses these in the same words. Ignoring one would change the system.
inline constexpr const char* kNoSemiEquational =
    "semi-equational conditions are not supported, only oriented and join ones";
inline constexpr const char* kNoTheories =
    "equational theories are supported only as A, C and AC, declared for binary symbols";
inline constexpr const char* kNoHigherOrder =
    "higher-order and many-sorted signatures are not supported";

inline constexpr const char* kOnlyTermination =
    "this is a complexity problem, and the answer says only whether its rules terminate";

inline std::string unsupported_problem(std::string_view type) {
  return "the problem type " + cited(type) + " is not supported, only termination is";
}

/// Whether `text` holds the arrow of a rule or the sign of an equation.
inline bool reads_as_rules(std::string_view text) {
  return text.find("->") != std::string_view::npos || text.find("→") != std::string_view::npos ||
         text.find("==") != std::string_view::npos;
}

// Each throws InputError.
System read_trs(const Input& input);
System read_srs(const Input& input);
System read_ari(const Input& input);
System read_xtc(const Input& input);
/// It reads the files that the text includes, and gives a citation for each rule.
System read_tptp(const Input& input, std::vector<Citation>& citations);
sct::Program read_scg(const Input& input);
Constraint read_poc(const Input& input);
Constraint read_smtlib(const Input& input);
Constraint read_dimacs(const Input& input, std::uint32_t& variables);

}  // namespace po::readers
