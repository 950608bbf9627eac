#pragma once

#include <span>
#include <string_view>

#include "frontend/size_change/program.hpp"

namespace po::sct {

/// Builds a Program call by call, for the reader and for the library. Its methods throw an
/// InputError without a place.
class ProgramBuilder {
 public:
  /// A part of the formula of the call at hand. It may be used once.
  using Formula = std::uint32_t;

  /// Forgets any call that was not ended.
  void start_call();
  /// The old values come first, and then the new ones.
  void add_value(std::string_view name);
  /// Takes the values so far as those of the caller, or the rest as those of the callee.
  void end_caller(std::string_view function);
  void end_callee(std::string_view function);

  Formula compare(std::string_view upper, std::string_view lower, bool strict);
  Formula combine(Part::Kind kind, std::span<const Formula> operands);
  void end_call(Formula formula, Span span, const Deadline& deadline);

  [[nodiscard]] const Program& program() const { return program_; }
  Program finish() { return std::move(program_); }

 private:
  void require_arity(std::string_view function, std::size_t arity) const;
  Symbol declare(const std::string& function, const std::vector<std::string>& values);
  Formula add(Part part);

  Program program_;
  std::vector<bool> has_called_;

  std::string caller_;
  std::string callee_;
  Names values_;
  std::uint32_t old_count_ = 0;
  std::vector<Part> parts_;
};

}  // namespace po::sct
