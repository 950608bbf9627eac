#pragma once

#include <string>
#include <vector>

#include "frontend/smtlib/commands.hpp"

namespace po::smtlib {

/// The declarations, assertions and objectives in force, as they were written, for another solver.
class Transcript {
 public:
  struct Entry {
    std::size_t begin;
    std::uint32_t length;
    std::uint32_t place;   ///< In the source, if there is one.
    std::uint64_t serial;  ///< It grows with every entry, and starts at 1.
    bool is_declaration;
    bool is_foreign;  ///< Whether our reader has refused it, so that the constraint lacks it.
    /// Whether it has outlived its level, and gives way to a new declaration of its name.
    bool is_retired = false;
  };
  /// What becomes of the declarations of a level that ends.
  enum class Fate : std::uint8_t { kDropped, kKept, kRetired };

  void add(const Command& command, std::uint32_t place, bool is_foreign);
  /// Removes the entries from that one on.
  void truncate(std::size_t first, Fate declarations);

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] std::string_view text_of(const Entry& entry) const {
    return std::string_view(text_).substr(entry.begin, entry.length);
  }
  /// All entries, less the retired ones whose names have been declared anew.
  [[nodiscard]] std::vector<std::pair<const Entry*, StoredSexpr>> commands(
      const Deadline& deadline) const;
  [[nodiscard]] std::size_t bytes() const { return text_.size(); }
  [[nodiscard]] bool has_foreign_entries() const { return foreign_count_ > 0; }
  [[nodiscard]] bool has_retired_entries() const { return has_retired_; }
  /// Whether `text` has a word that a foreign entry declares.
  [[nodiscard]] bool uses_foreign_name(Sexpr text) const;
  /// It changes whenever a name has been removed.
  [[nodiscard]] std::uint64_t edition() const { return edition_; }

 private:
  std::string text_;
  std::vector<Entry> entries_;
  std::vector<std::pair<std::uint64_t, std::string>> foreign_names_;  ///< With their serials.
  std::size_t foreign_count_ = 0;
  std::uint64_t last_serial_ = 0;
  std::uint64_t edition_ = 0;
  bool has_retired_ = false;
};

/// Whether a command may give a name to one of its terms.
inline bool may_name_terms(std::string_view command) {
  return command.find(":named") != std::string_view::npos;
}

/// The name that `(! TERM :named NAME)` gives.
std::optional<Sexpr> label_of(Sexpr term);

}  // namespace po::smtlib
