#include "frontend/smtlib/transcript.hpp"

#include <algorithm>
#include <span>
#include <unordered_set>

namespace po::smtlib {

std::optional<Sexpr> label_of(Sexpr term) {
  if (term.head() != "!") return std::nullopt;
  std::optional<Sexpr> label;
  bool is_name = false;
  term.for_each(2, [&](Sexpr item) {
    if (is_name) label = item;
    is_name = item.text() == ":named";
  });
  return label;
}

void Transcript::add(const Command& command, std::uint32_t place, bool is_foreign) {
  const bool is_declaration = command.role == Command::Role::kDeclaration;
  entries_.push_back({text_.size(), size32(command.text.text()), place, ++last_serial_,
                      is_declaration, is_foreign});
  text_ += command.text.text();
  if (!is_foreign) return;
  ++foreign_count_;
  const std::optional<Sexpr> name = is_declaration ? command[1] : label_of(command[1]);
  if (name) foreign_names_.emplace_back(last_serial_, name->word());
}

void Transcript::truncate(std::size_t first, Fate declarations) {
  if (first >= entries_.size()) return;
  std::size_t end = entries_[first].begin;
  std::size_t kept = first;
  for (Entry entry : std::span(entries_).subspan(first)) {
    if (entry.is_declaration && declarations != Fate::kDropped) {
      std::char_traits<char>::move(&text_[end], &text_[entry.begin], entry.length);
      entry.begin = std::exchange(end, end + entry.length);
      entry.is_retired = entry.is_retired || declarations == Fate::kRetired;
      has_retired_ = has_retired_ || entry.is_retired;
      entries_[kept++] = entry;
      continue;
    }
    if (entry.is_declaration || may_name_terms(text_of(entry))) ++edition_;
    if (entry.is_foreign) --foreign_count_;
  }
  entries_.resize(kept);
  text_.resize(end);
  std::erase_if(foreign_names_, [&](const auto& name) {
    return !std::ranges::binary_search(entries_, name.first, {}, &Entry::serial);
  });
}

std::vector<std::pair<const Transcript::Entry*, StoredSexpr>> Transcript::commands(
    const Deadline& deadline) const {
  std::vector<std::pair<const Entry*, StoredSexpr>> commands;
  std::unordered_set<std::string> later_names;
  for (std::size_t left = entries_.size(); left > 0; --left) {
    const Entry* entry = &entries_[left - 1];
    StoredSexpr command = StoredSexpr::of(text_of(*entry), deadline);
    if (has_retired_ && entry->is_declaration) {
      const bool is_sort = command.get().head().ends_with("-sort");
      const std::string name = (is_sort ? 's' : 'f') + std::string(command.get()[1].word());
      if (!later_names.insert(name).second && entry->is_retired) continue;
    }
    commands.emplace_back(entry, std::move(command));
  }
  std::ranges::reverse(commands);
  return commands;
}

bool Transcript::uses_foreign_name(Sexpr text) const {
  return !foreign_names_.empty() && text.any_part([&](Sexpr part) {
    return !part.is_list() && std::ranges::any_of(foreign_names_, [&](const auto& name) {
      return name.second == part.word();
    });
  });
}

}  // namespace po::smtlib
