// Z3's own interpreter of scripts has neither objectives nor cores when it is called as a library.
// So it only parses here, and the questions go through the API.

#include "backends/solvers/z3_module_scripts.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "backends/solvers/z3_module_optima.hpp"
#include "backends/solvers/z3_module_watch.hpp"

namespace po {
namespace {

class ScriptSolver final : public Z3Scripts {
 public:
  Result proofread(const char* commands, bool is_first) noexcept override {
    return guarded([&] {
      if (is_first || !proofreader_) proofreader_ = std::make_unique<z3::context>();
      const char* output = Z3_eval_smtlib2_string(*proofreader_, commands);
      if (output == nullptr || *output == 0) return Result::kSat;
      texts_.emplace_back(output);
      return Result::kError;
    });
  }

  Result check(const Job& job) noexcept override {
    return guarded([&] {
      model_.reset();
      // A context that has been interrupted cancels all its later work.
      if (!context_ || is_spoiled_) context_ = std::make_unique<z3::context>();
      is_spoiled_ = false;
      return watched(job, [&] { return decide(job); });
    });
  }

  Result evaluate(const Job& job) noexcept override {
    return guarded([&] {
      if (!model_) throw z3::exception("there is no model");
      return watched(job, [&] {
        const z3::expr_vector terms = parse(job);
        for (int at = 0; const Item& item : job.items) {
          const z3::expr term = terms[at++];
          if (item.role == Item::Role::kEvaluated)
            texts_.push_back(model_->eval(term.arg(0), true).to_string());
        }
        texts_.emplace_back(Z3_model_to_string(*context_, *model_));
        return Result::kSat;
      });
    });
  }

  [[nodiscard]] std::span<const char* const> replies() const noexcept override { return replies_; }
  void close() noexcept override { delete this; }

 private:
  template <class Work>
  Result guarded(Work work) noexcept {
    try {
      texts_.clear();
      replies_.clear();
      Result result = Result::kError;
      try {
        result = work();
      } catch (const z3::exception& error) {
        texts_.assign(1, error.msg());
      }
      for (const std::string& text : texts_) replies_.push_back(text.c_str());
      return result;
    } catch (const std::exception&) {
      return Result::kOutOfMemory;
    }
  }

  template <class Work>
  Result watched(const Job& job, Work work) {
    std::atomic<bool> is_full = false;
    Result result = Result::kError;
    try {
      const std::jthread watcher = watch_z3(job, *context_, is_full);
      result = work();
    } catch (const z3::exception& error) {
      texts_.assign(1, error.msg());
    }
    is_spoiled_ = is_spoiled_ || is_full || job.expired(job.deadline);
    return is_full ? Result::kOutOfMemory : result;
  }

  z3::expr_vector parse(const Job& job) {
    z3::expr_vector terms = context_->parse_string(job.script);
    if (terms.size() != job.items.size()) throw z3::exception("some assertions were not read");
    return terms;
  }

  Result decide(const Job& job) {
    const z3::expr_vector terms = parse(job);
    const auto is_preference = [](const Item& item) { return item.role >= Item::Role::kSoft; };
    if (std::ranges::any_of(job.items, is_preference)) return optimise(job, terms);
    z3::solver solver(*context_);
    solver.set("ctrl_c", false);  // Ctrl-C is the program's to handle.
    if (job.minimises_core) solver.set("core.minimize", true);
    const Result result = ask(solver, job, terms);
    if (result == Result::kUnknown) texts_.push_back(solver.reason_unknown());
    return result;
  }

  Result optimise(const Job& job, const z3::expr_vector& terms) {
    z3::optimize optimiser(*context_);
    z3::params parameters(*context_);
    parameters.set("priority", context_->str_symbol(job.optimises_apart ? "box" : "lex"));
    optimiser.set(parameters);
    const std::vector<Z3Objective> objectives = add_objectives(optimiser, job.items, terms);
    const Result result = ask(optimiser, job, terms);
    if (result == Result::kUnknown)
      texts_.emplace_back(Z3_optimize_get_reason_unknown(*context_, optimiser));
    if (result == Result::kSat) texts_ = confirmed_optima(optimiser, objectives, job, terms);
    return result;
  }

  /// Adds the hard and the assumed items, and checks.
  template <class Solver>
  Result ask(Solver& solver, const Job& job, const z3::expr_vector& terms) {
    z3::expr_vector selectors(*context_);
    std::map<unsigned, int> place_of_selector;
    for (int at = 0; at < std::ssize(job.items); ++at) {
      const Item::Role role = job.items[static_cast<std::size_t>(at)].role;
      if (role == Item::Role::kHard) solver.add(terms[at]);
      if (role != Item::Role::kAssumed) continue;
      const z3::expr selector(*context_,
                              Z3_mk_fresh_const(*context_, "assumed", context_->bool_sort()));
      solver.add(z3::implies(selector, terms[at]));
      selectors.push_back(selector);
      place_of_selector[selector.id()] = at;
    }
    const z3::check_result result = solver.check(selectors);
    if (result == z3::unknown) return Result::kUnknown;
    if (result == z3::sat) {
      model_ = solver.get_model();
      return Result::kSat;
    }
    for (const z3::expr& selector : solver.unsat_core())
      texts_.push_back(std::to_string(place_of_selector.at(selector.id())));
    return Result::kUnsat;
  }

  std::unique_ptr<z3::context> proofreader_;
  std::unique_ptr<z3::context> context_;
  std::optional<z3::model> model_;
  bool is_spoiled_ = false;
  std::vector<std::string> texts_;
  std::vector<const char*> replies_;
};

}  // namespace
}  // namespace po

po::Z3Scripts* potools_z3_scripts_1() noexcept { return new (std::nothrow) po::ScriptSolver; }
