#pragma once

// The terms of the completion example, with matching and unification.

#include <algorithm>
#include <cctype>
#include <istream>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

struct Tree {
  std::string name;  ///< That of a variable starts with a capital.
  std::vector<Tree> arguments{};

  [[nodiscard]] bool is_variable() const { return std::isupper(name[0]) != 0; }
  friend bool operator==(const Tree&, const Tree&) = default;
};

using Bindings = std::map<std::string, Tree>;

inline Tree read_tree(std::istream& in) {
  Tree tree;
  for (in >> std::ws; std::isalnum(in.peek()) != 0;) tree.name += static_cast<char>(in.get());
  if (tree.name.empty()) throw std::runtime_error("expected a term");
  if (in.peek() != '(' || tree.is_variable()) return tree;
  for (int sign = in.get(); sign != ')'; sign = (in >> std::ws).get()) {
    if (sign != (tree.arguments.empty() ? '(' : ','))
      throw std::runtime_error("expected ',' or ')'");
    tree.arguments.push_back(read_tree(in));
  }
  return tree;
}

inline std::string show(const Tree& tree) {
  std::string text = tree.name;
  for (const Tree& argument : tree.arguments)
    text += (text == tree.name ? '(' : ',') + show(argument);
  return tree.arguments.empty() ? text : text + ')';
}

inline std::size_t size(const Tree& tree) {
  std::size_t count = 1;
  for (const Tree& argument : tree.arguments) count += size(argument);
  return count;
}

inline Tree substitute(Tree tree, const Bindings& bindings) {
  if (tree.is_variable()) return bindings.contains(tree.name) ? bindings.at(tree.name) : tree;
  for (Tree& argument : tree.arguments) argument = substitute(argument, bindings);
  return tree;
}

/// Gives each variable that `names` lacks the next name that starts with `letter`.
inline Tree renamed(Tree tree, char letter, Bindings& names) {
  if (tree.is_variable())
    return names.try_emplace(tree.name, Tree{letter + std::to_string(names.size() + 1)})
        .first->second;
  for (Tree& argument : tree.arguments) argument = renamed(argument, letter, names);
  return tree;
}

inline bool match(const Tree& pattern, const Tree& tree, Bindings& bindings) {
  if (pattern.is_variable()) return bindings.try_emplace(pattern.name, tree).first->second == tree;
  return pattern.name == tree.name &&
         std::ranges::equal(pattern.arguments, tree.arguments,
                            [&](const Tree& a, const Tree& b) { return match(a, b, bindings); });
}

inline bool occurs(const Tree& variable, const Tree& tree) {
  return tree == variable || std::ranges::any_of(tree.arguments, [&](const Tree& each) {
           return occurs(variable, each);
         });
}

inline bool unify(const Tree& first, const Tree& second, Bindings& bindings) {
  Tree a = substitute(first, bindings);
  Tree b = substitute(second, bindings);
  if (b.is_variable()) std::swap(a, b);
  if (!a.is_variable()) {
    return a.name == b.name &&
           std::ranges::equal(a.arguments, b.arguments,
                              [&](const Tree& x, const Tree& y) { return unify(x, y, bindings); });
  }
  if (occurs(a, b)) return a == b;
  for (auto& [variable, value] : bindings) value = substitute(value, {{a.name, b}});
  bindings[a.name] = b;
  return true;
}
