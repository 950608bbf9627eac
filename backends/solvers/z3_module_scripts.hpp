#pragma once

#include <cstdint>
#include <span>

namespace po {

class Deadline;

/// Z3, for questions that come as SMT-LIB text. It lives in the module that links Z3, which has a
/// C++ runtime of its own, so nothing is allocated or thrown across a call.
class Z3Scripts {
 public:
  enum class Result : std::uint8_t { kSat, kUnsat, kUnknown, kError, kOutOfMemory };
  /// What one `assert` of a script is for. Those of the last three roles have the form `(= T T)`.
  struct Item {
    enum class Role : std::uint8_t { kHard, kAssumed, kSoft, kMinimised, kMaximised, kEvaluated };

    Role role;
    const char* weight = nullptr;  ///< This and the next are for a soft one.
    const char* group = nullptr;
  };
  struct Job {
    const char* script;  ///< Declarations, and an `assert` for each item.
    std::span<const Item> items;
    bool optimises_apart;
    bool minimises_core;
    std::size_t most_bytes;  ///< Z3 is stopped when it holds more.
    const Deadline& deadline;
    bool (*expired)(const Deadline&);
  };

  /// Reads commands after those that it has read since `is_first` was last set, and only to find
  /// fault with them. kSat means that there is none.
  virtual Result proofread(const char* commands, bool is_first) noexcept = 0;
  /// After kUnsat, the replies are the places of the assumed items of a core. After kSat, each term
  /// and each group of wishes has four: the multiples of infinity, 1 and epsilon in its best value,
  /// and 1 or 0 for whether that is proved.
  virtual Result check(const Job& job) noexcept = 0;
  /// In the model of the last check. The replies are the values of the evaluated items, and then
  /// the text of the model.
  virtual Result evaluate(const Job& job) noexcept = 0;
  /// Of the last call. After kUnknown and kError the only one is the reason.
  [[nodiscard]] virtual std::span<const char* const> replies() const noexcept = 0;
  /// Destroys this.
  virtual void close() noexcept = 0;

 protected:
  ~Z3Scripts() = default;
};

}  // namespace po

// Null if memory has run out. The number in the name changes with Z3Scripts.
extern "C" [[gnu::visibility("default")]] po::Z3Scripts* potools_z3_scripts_1() noexcept;
