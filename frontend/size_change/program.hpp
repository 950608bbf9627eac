#pragma once

#include <compare>
#include <string>
#include <tuple>
#include <vector>

#include "middle/ir/atom.hpp"
#include "support/names.hpp"
#include "support/source.hpp"

// Size-change termination (Lee, Jones and Ben-Amram, 2001).
namespace po::sct {

/// The caller's argument `from` is at least the callee's argument `to`, or greater.
struct Arc {
  std::uint32_t from;
  std::uint32_t to;
  bool strict;

  friend bool operator==(const Arc&, const Arc&) = default;
  friend std::strong_ordering operator<=>(const Arc& a, const Arc& b) {
    return std::tie(a.from, a.to, a.strict) <=> std::tie(b.from, b.to, b.strict);
  }
};

/// A size-change graph. It is sorted, and has at most one arc between two arguments.
using Graph = std::vector<Arc>;

/// A node of a call's formula. The operands of a kAny are its *alternatives*.
struct Part {
  enum class Kind : std::uint8_t { kArc, kAll, kAny };

  Kind kind;
  Arc arc{};
  std::vector<std::uint32_t> operands{};
};

/// One line of the input. It stands for a graph for each way to choose among its alternatives.
struct Call {
  Symbol caller;
  Symbol callee;
  /// A tree, with the operands before their node. The last is its root, and is a kAny. Where that
  /// takes little space, each alternative of the root is one graph.
  std::vector<Part> parts;
  std::vector<std::string> old_values;
  std::vector<std::string> new_values;
  Span span;
};

struct Program {
  Names functions;
  /// By function: the names in its first call as the caller, or else in its first as the callee.
  std::vector<std::vector<std::string>> parameters;
  std::vector<Call> calls;

  [[nodiscard]] std::uint32_t arity(Symbol function) const { return size32(parameters[function]); }
};

/// By call and part: whether a proof has dealt with every graph that chooses that part.
using Settled = std::vector<std::vector<bool>>;

/// `f(x, y)`, safe for a terminal.
std::string show_heading(const std::string& function, const std::vector<std::string>& values);
/// `call 2: f(x) -> g(y)`.
std::string show_call(const Program& program, std::uint32_t call);
/// `x > y & u >= v`, in the names of `call`.
std::string show_graph(const Call& call, const Graph& graph);
/// A name as an .scg file spells it.
std::string scg_name(const std::string& name);

}  // namespace po::sct
