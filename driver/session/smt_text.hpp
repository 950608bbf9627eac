#pragma once

#include <span>
#include <string>

#include "driver/score.hpp"
#include "driver/session/smt_options.hpp"
#include "support/error.hpp"

// Numbers and models in the words and the layout that z3's clients expect.
namespace po {

/// `number` is text such as "-2" or "7/2". The result has any minus sign as an operator.
std::string smt_number(std::string_view number, bool is_real, const SmtOptions& options);

/// A value that Z3 printed, as the options want it.
std::string in_our_notation(const std::string& value, const SmtOptions& options);

/// The best value, or the interval that holds it if that is not proved.
std::string smt_objective(const ObjectiveValue& objective, const SmtOptions& options);

/// The reply to a command that is refused, with its line end.
std::string smt_error(const Diagnostic& diagnostic);

struct ModelEntry {
  std::string name;
  std::string sort;  ///< This and the next are in SMT-LIB.
  std::string value;
};
/// The reply to get-model. `others` are whole entries, which come first.
std::string smt_definitions(std::span<const std::string> others,
                            std::span<const ModelEntry> constants, const SmtOptions& options);

}  // namespace po
