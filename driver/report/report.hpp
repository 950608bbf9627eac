#pragma once

#include <span>
#include <string>
#include <string_view>

#include "driver/answer.hpp"
#include "driver/orders/families.hpp"

namespace po {

/// YES, NO, MAYBE, sat, unsat or unknown.
std::string_view headline(const Answer& answer);
/// The lines after the headline. With a certificate, they are that and nothing else.
std::string details(const Answer& answer);
/// One line of JSON.
std::string json_line(const Answer& answer, std::string_view file);

/// `div = i > e`, for the given symbols.
std::string show_ranking(const Names& names, std::span<const std::uint32_t> ranks,
                         std::vector<Symbol> symbols);
/// `lex(2,1)`, `mul(1,2)` or `argument 2`.
std::string show_status(const Status& status);
/// `w(f) = 2, w(g) = 0`, after the weight of a variable.
std::string show_weights(const Names& names, const Model& model, std::span<const Symbol> symbols);
/// `[f](x1,x2) = 2*x1 + x2 + 1`.
std::string show_function(const std::string& name, const Function& function);

inline constexpr const char* kNoWeight = "-inf";
/// A matrix, row by row, with its variable; or with none, a vector.
struct Summand {
  std::vector<std::string> entries;
  std::string variable;
};
std::string show_linear(std::span<const Summand> summands, std::size_t dimension, bool is_arctic);

/// The links strung into chains, highest first. Each link stands once.
std::vector<std::string> show_chains(const Names& names, std::span<const std::uint32_t> ranks,
                                     std::vector<Link> links);

}  // namespace po
