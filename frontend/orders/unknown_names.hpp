#pragma once

#include <string>

// The names of an order's unknown numbers. Stored maps hold them, so they must not change.
// Positions count from 0 here and from 1 in a name.
namespace po::unknown_names {

inline std::string numbered(std::uint32_t index, const std::string& rest) {
  return std::to_string(index + 1) + '.' + rest;
}

inline constexpr const char* kVariableWeight = "w0";

/// The constant of a symbol's function, or one row of it.
inline std::string weight(const std::string& symbol, unsigned dimension = 1, unsigned row = 0) {
  return "weight." + (dimension == 1 ? symbol : numbered(row, symbol));
}

/// The coefficient of an argument, or one entry of it, row by row.
inline std::string factor(const std::string& symbol, std::uint32_t argument, unsigned dimension = 1,
                          unsigned entry = 0) {
  return "factor." +
         numbered(argument, dimension == 1
                                ? symbol
                                : numbered(entry / dimension, numbered(entry % dimension, symbol)));
}

/// What is taken from a symbol's weight, to make it negative.
inline std::string debit(const std::string& symbol) { return "debit." + symbol; }

/// 1 if a symbol takes the maximum of its arguments, and 1 if it takes their sum.
inline std::string maximum(const std::string& symbol) { return "max." + symbol; }
inline std::string sum(const std::string& symbol) { return "sum." + symbol; }

/// What is added to an argument under a maximum.
inline std::string offset(const std::string& symbol, std::uint32_t argument) {
  return "offset." + numbered(argument, symbol);
}

/// 0 if the arctic number of that name is minus infinity.
inline std::string finite(const std::string& name) { return "finite." + name; }

/// A Boolean: the symbol is highest in the precedence.
inline std::string top(const std::string& symbol) { return "top." + symbol; }

}  // namespace po::unknown_names
