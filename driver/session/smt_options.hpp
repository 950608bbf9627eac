#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace po {

/// The options of an SMT-LIB session, by the names of the standard and of z3. A name may have a
/// colon before it, and `-` or `_` between its words.
class SmtOptions {
 public:
  /// The options that change a reply. All others that it takes are only remembered.
  enum class Key : std::uint8_t {
    kPrintSuccess,
    kCompliant,
    kGlobalDeclarations,
    kProduceAssertions,
    kDumpModels,
    kOldModels,
    kArrowModels,
    kDecimal,
    kDecimalPrecision,
    kMinimiseCores,
    kTimeout,  ///< Milliseconds. 0 is no limit.
    kMemory,   ///< Megabytes, likewise.
    kOutputChannel,
    kErrorBehaviour,
    kPriority,
    kThreads,
    kSeed,
    kOther,
  };

  SmtOptions();

  /// Returns which one it was, or nothing if it is not supported. Throws InputError if the value
  /// does not fit.
  std::optional<Key> set(std::string_view name, std::string_view value);
  static Key key_of(std::string_view name);
  /// The reply to get-option.
  [[nodiscard]] std::string show(std::string_view name) const;

  [[nodiscard]] const std::string& text(Key key) const { return values_.at(key); }
  [[nodiscard]] bool is_on(Key key) const { return text(key) == "true"; }
  [[nodiscard]] std::uint64_t number(Key key) const;
  [[nodiscard]] bool optimises_apart() const { return text(Key::kPriority) == "box"; }

 private:
  std::map<Key, std::string> values_;
  std::map<std::string, std::string> others_;
};

}  // namespace po
