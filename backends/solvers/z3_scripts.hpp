#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "backends/solvers/z3_module_scripts.hpp"

namespace po {

/// Z3Scripts on this side of the module, which it loads on first use. Its methods throw InputError
/// if that fails, LimitError at the deadline, and std::bad_alloc.
class LinkedZ3 {
 public:
  using Item = Z3Scripts::Item;
  using Result = Z3Scripts::Result;

  struct Question {
    std::string script;
    std::vector<Item> items;
    bool optimises_apart = false;
    bool minimises_core = false;
  };
  struct Reply {
    Result result;
    std::vector<std::string> texts;
  };

  Reply proofread(const std::string& commands, bool is_first);
  Reply check(const Question& question, const Deadline& deadline);
  Reply evaluate(const Question& question, const Deadline& deadline);

 private:
  struct Closer {
    void operator()(Z3Scripts* scripts) const { scripts->close(); }
  };

  Z3Scripts& module();
  Reply reply_of(Result result);

  std::unique_ptr<Z3Scripts, Closer> module_;
};

}  // namespace po
