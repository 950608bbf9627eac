#pragma once

#include <functional>

#include "prover/question.hpp"

namespace po::prove {

/// What tells the question, apart from the text: the options, or else a folder that is named like
/// a category of the Termination Competition.
class Context {
 public:
  /// `category` may be empty. Throws InputError if two of these disagree, and warns of a folder
  /// that an option overrules.
  Context(const std::string& file, const std::string& category, std::optional<Strategy> strategy,
          const std::function<void(Diagnostic)>& warn);

  /// Why no proof is to be sought, or nothing.
  [[nodiscard]] const std::string& refusal() const { return refusal_; }
  /// Throws InputError if the problem states another, and warns if it does not fit the category.
  [[nodiscard]] Question question(const Problem& problem,
                                  const std::function<void(Diagnostic)>& warn) const;

 private:
  void take(const std::string& name, const std::string& origin);
  [[nodiscard]] std::string asker() const;

  const Category* category_ = nullptr;
  Question question_;
  std::string refusal_;
};

}  // namespace po::prove
