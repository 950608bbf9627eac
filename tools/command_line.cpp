#include "tools/command_line.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <cstdlib>
#include <thread>

#include "driver/answer.hpp"
#include "orders/families.hpp"
#include "support/parse_number.hpp"
#include "support/unicode.hpp"
#include "tools/help.hpp"
#include "tools/output.hpp"
#include "tools/process.hpp"
#include "tools/terminal.hpp"

namespace po::tools {
namespace {

// The groups of --help.
constexpr const char* kProblem = "What is asked";
constexpr const char* kMethod = "How it is compiled";
constexpr const char* kSolving = "Solving";
constexpr const char* kOutput = "Output";
constexpr const char* kGeneral = "General";

template <class Value>
using Choices = std::vector<std::pair<std::string_view, Value>>;

std::string no_choice(const std::string& given, const std::vector<std::string>& names) {
  return "'" + given + "' is not one of " + CLI::detail::join(names, "|") +
         suggestion(given, names);
}

/// Declares each option once; the parser and the help both come from that.
class Parser {
 public:
  Parser(Command command, Invocation& invocation)
      : command_(command),
        app_("", invocation.program),
        invocation_(invocation),
        settings_(invocation.settings) {
    app_.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    app_.set_help_flag();
    app_.add_option("operands", invocation.inputs)->take_all();
    if (command == Command::kSmt) {
      add_solver_choice();
      add_thread_options();
      open_group(kOutput);
      app_.add_flag("--old-z3-models", invocation.prints_old_models,
                    "Print models as z3 did before 4.8.10");
    } else {
      add_problem_options();
      add_method_options();
      if (command == Command::kSolve || command == Command::kProve) add_solver_options();
      if (command == Command::kSolve) add_thread_options();
      add_output_options();
    }
    if (command == Command::kProve) add_prover_options();
    add_general_options();
  }

  /// Returns the text to print instead of running, if an option asks for one.
  std::optional<std::string> parse(std::span<char*> arguments) {
    try {
      app_.parse(static_cast<int>(arguments.size()), arguments.data());
    } catch (const CLI::CallForHelp&) {
      return help();
    } catch (const CLI::CallForVersion& version) {
      return std::string(version.what()) + '\n';
    } catch (const CLI::ExtrasError&) {
      refuse_unknown(app_.remaining());
    } catch (const CLI::ParseError& error) {
      refuse(error.what());
    }
    if (command_ == Command::kSolve) settle_models();
    if (certify_ || prints_cpf_) settings_.certificate = cpf_version_;
    if (app_.get_option_no_throw("--order") != nullptr) settle_order();
    return std::nullopt;
  }

 private:
  [[noreturn]] void refuse(const std::string& reason) const {
    throw InputError(printable(reason) + " (see " + invocation_.program + " --help)");
  }

  [[noreturn]] void refuse_unknown(const std::vector<std::string>& words) const {
    std::vector<std::string> flags;
    for (const CLI::Option* option : app_.get_options()) {
      for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
    }
    const std::string flag = words.at(0).substr(0, words.at(0).find('='));
    refuse("there is no option '" + flag + "'" + suggestion(flag, flags));
  }

  [[nodiscard]] std::string help() const {
    std::vector<OptionHelp> options;
    for (const CLI::Option* option : app_.get_options()) {
      if (!option->nonpositional()) continue;
      const std::string value = option->get_expected_min() > 0 ? ' ' + option->get_type_name() : "";
      options.push_back(
          {option->get_group(), option->get_name(false, true) + value, option->get_description()});
    }
    return help_text(command_, options);
  }

  void open_group(const char* title) { app_.option_defaults()->group(title); }

  void settle_order() {
    Order& order = settings_.order;
    order.kind = order_kind_.value_or(order.kind);
    const Family& family = family_of(order);
    order.dimension = dimension_.value_or(family.has(Family::kDimension) ? 2 : 1);
    invocation_.names_order = order_kind_.has_value();
    invocation_.names_scnp = app_.count("--order") > 0 && !order_kind_;
    check_fit(order);
    if (family.has(Family::kPrecedence)) return;
    for (const char* flag : {"--quasi", "--strict"}) {
      if (app_.count(flag) == 0) continue;
      throw InputError(
          fmt::format("{} does not fit --order {}, which has no precedence", flag, family.name));
    }
  }

  void settle_models() {
    if (invocation_.most_models && !invocation_.counts_models) invocation_.lists_models = true;
    if (invocation_.lists_models || invocation_.counts_models) {
      settings_.keep = settings_.keep.value_or(Keep::kNamed);
    } else if (settings_.keep && !settings_.part) {
      refuse("--keep and --variables need --all, --count or --part");
    }
  }

  /// Adds an option that takes a number. Any other text becomes 0, which check_fit() refuses.
  void add_count(const std::string& flag, std::optional<unsigned>& target,
                 const std::string& help) {
    const auto set = [&target](const std::string& given) {
      target = to_number<unsigned>(given).value_or(0);
    };
    app_.add_option_function<std::string>(flag, set, help)->type_name("N");
  }

  template <class Value, class Target>
  CLI::Option* add_choice(const std::string& flag, Target& target, Choices<Value> choices,
                          const std::string& help) {
    std::vector<std::string> names;
    for (const auto& choice : choices) names.emplace_back(choice.first);
    const auto choose = [&target, choices = std::move(choices), flag,
                         names](const std::string& given) {
      const auto found = std::ranges::find(choices, given, &Choices<Value>::value_type::first);
      if (found == choices.end()) throw CLI::ValidationError(flag, no_choice(given, names));
      target = found->second;
    };
    return app_.add_option_function<std::string>(flag, choose, help)
        ->type_name(CLI::detail::join(names, "|"));
  }

  void add_problem_options() {
    open_group(kProblem);
    using enum InputFormat;
    add_choice<InputFormat>("--from", invocation_.format,
                            {{"trs", kTrs},
                             {"srs", kSrs},
                             {"ari", kAri},
                             {"xtc", kXtc},
                             {"tptp", kTptp},
                             {"poc", kPoc},
                             {"smtlib", kSmtlib},
                             {"dimacs", kDimacs},
                             {"scg", kScg}},
                            "The input's format (default: told from its content and name)");
    // Size-change graphs have no terms, so their order is none of these families.
    Choices<std::optional<OrderKind>> orders;
    for (const Family& family : all_families()) {
      if (!family.has(Family::kProverOnly)) orders.emplace_back(family.name, family.kind);
    }
    orders.emplace_back("scnp", std::nullopt);
    add_choice("--order", order_kind_, orders,
               settings_.order.is_plain() ? "The family of orders (default: lpo)"
                                          : "Use this family of orders alone (default: all)");
    app_.add_flag_callback(
            "--quasi", [this] { settings_.order.quasi = true; }, "Let symbols tie (the default)")
        ->trigger_on_parse();
    app_.add_flag_callback(
            "--strict", [this] { settings_.order.quasi = false; }, "Let no symbols tie")
        ->trigger_on_parse();
    add_count("--bits", settings_.order.bits, "Keep every unknown number below 2^N");
    add_count("--dimension", dimension_, "The size of the matrices (default: 2)");
    if (command_ == Command::kProve) return;
    add_relaxing_options();
    add_part_option();
    if (command_ == Command::kSolve) add_model_options();
  }

  void add_part_option() {
    const auto set_part = [this](const std::string& given) {
      const std::size_t slash = given.find('/');
      const PartOf part{to_number<std::uint32_t>(given.substr(0, slash)).value_or(0),
                        to_number<std::uint32_t>(given.substr(slash + 1)).value_or(0)};
      if (slash == std::string::npos || part.number == 0 || part.number > part.count ||
          part.count > PartOf::kMost) {
        throw CLI::ValidationError(
            "--part", fmt::format("give K/N, with K from 1 to N, and N up to {}", PartOf::kMost));
      }
      settings_.part = part;
    };
    app_.add_option_function<std::string>("--part", set_part,
                                          "Only the K-th of N parts, to spread over machines")
        ->type_name("K/N");
  }

  void add_model_options() {
    CLI::Option* all = app_.add_flag("--all", invocation_.lists_models,
                                     "Print each model that differs in a kept variable");
    app_.add_flag("--count", invocation_.counts_models, "Print the number of those models")
        ->excludes(all);
    const auto set_limit = [this](const std::string& given) {
      invocation_.most_models = to_number<std::uint64_t>(given).value_or(0);
      if (invocation_.most_models == 0U)
        throw CLI::ValidationError("--limit", "give a whole number from 1 on");
    };
    app_.add_option_function<std::string>("--limit", set_limit, "List or count at most N models")
        ->type_name("N");
    add_keep_options();
  }

  /// Reads the value of --threads, where 0 stands for one thread for each core.
  static unsigned threads_in(const std::string& given) {
    const std::optional<unsigned> threads = to_number<unsigned>(given);
    if (threads && *threads <= kMostThreads) return *threads;
    throw CLI::ValidationError("--threads", fmt::format("give a number up to {}", kMostThreads));
  }

  void add_thread_options() {
    const auto set_threads = [this](const std::string& given) {
      const unsigned threads = threads_in(given);
      settings_.threads = threads > 0 ? threads : std::max(1U, std::thread::hardware_concurrency());
    };
    app_.add_option_function<std::string>("--threads", set_threads,
                                          "Search on N threads; 0 is one a core (default: up to 2)")
        ->type_name("N");
    const auto set_seed = [this](const std::string& given) {
      const std::optional<std::uint32_t> seed = to_number<std::uint32_t>(given);
      if (!seed) throw CLI::ValidationError("--seed", "give a whole number below 2^32");
      settings_.seed = *seed;
    };
    app_.add_option_function<std::string>("--seed", set_seed,
                                          "Vary the random choices (default: 0)")
        ->type_name("N");
  }

  void add_prover_options() {
    open_group(kProblem);
    app_.add_flag("--disprove", invocation_.disprove, "Answer NO if the system does not terminate");
    app_.add_option("--category", invocation_.category, "The competition's category")
        ->type_name("NAME");
    add_choice<std::string>(
        "--strategy", invocation_.strategy,
        {{"full", "full"}, {"innermost", "innermost"}, {"outermost", "outermost"}},
        "Which rewriting is to terminate, if the file does not say");
    open_group(kSolving);
    const auto set_threads = [this](const std::string& given) {
      invocation_.threads = threads_in(given);
    };
    app_.add_option_function<std::string>("-w,--threads", set_threads,
                                          "Share each search among N threads; 0 is one a core")
        ->type_name("N");
    app_.add_option("--no-technique", invocation_.disabled_techniques,
                    "Switch techniques off, by their names in --stats")
        ->type_name("NAME,...")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->take_all();
    open_group("As AProVE takes them");
    add_choice<bool>("-m", invocation_.is_wst_mode, {{"wst", true}},
                     "Implies --disprove, and any verdict exits with 0");
    add_choice<bool>("-p", prints_cpf_, {{"plain", false}, {"cpf", true}},
                     "The proof as text, or as a certificate");
    add_choice<bool>("-C", invocation_.certifiable, {{"ceta", true}},
                     "Use only what CeTA can check");
    add_choice<bool>("-u", names_interface_, {{"cli", true}}, "Accepted");
    app_.add_option("-v")->description("Accepted")->type_name("LEVEL");
  }

  void add_relaxing_options() {
    app_.add_option("--given", invocation_.given, "A .poc constraint that the precedence must meet")
        ->type_name("TEXT")
        ->allow_extra_args(false)
        ->take_all();
    app_.add_flag("--most-rules", settings_.most_rules, "Orient as many rules as can be");
    app_.add_flag("--equations", settings_.equations, "Let each rule be turned round");
    add_choice<Consumer>(
        "--answer-for", settings_.answer_for,
        {{"eprover", Consumer::kEprover},
         {"dot", Consumer::kDot},
         {"svg", Consumer::kSvg},
         {"dimacs", Consumer::kDimacs}},
        "Give the order as E's options, a graph, a timeline, or a SAT solver's answer");
  }

  void add_method_options() {
    open_group(kMethod);
    add_choice<int>("-O", settings_.passes.level, {{"0", 0}, {"1", 1}, {"2", 2}},
                    "No passes; those that simplify; also those that search (default: 2)");
    const std::vector<std::string> passes = optional_parts();
    app_.add_option("--no-pass", settings_.passes.disabled,
                    "Switch passes off: " + CLI::detail::join(passes, ", "))
        ->type_name("NAME,...")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->take_all()
        ->each([passes](const std::string& name) {
          if (std::ranges::count(passes, name) == 0)
            throw CLI::ValidationError(no_choice(name, passes));
        });
    add_choice<Encoding>("--encoding", settings_.encoding,
                         {{"auto", Encoding::kAuto},
                          {"binary", Encoding::kBinary},
                          {"atoms", Encoding::kAtoms},
                          {"chordal", Encoding::kChordal},
                          {"unary", Encoding::kUnary}},
                         "How the order becomes clauses (default: auto)");
    add_choice<NumberEncoding>("--numbers", settings_.number_encoding,
                               {{"auto", NumberEncoding::kAuto},
                                {"unary", NumberEncoding::kUnary},
                                {"binary", NumberEncoding::kBinary}},
                               "How numbers become clauses (default: auto)");
  }

  CLI::Option* add_emit_option(const Choices<Emit>& others, const std::string& help) {
    Choices<Emit> choices{{"dimacs", Emit::kDimacs},
                          {"smtlib", Emit::kSmtlib},
                          {"smtlib-idl", Emit::kSmtlibIdl},
                          {"smtlib-int", Emit::kSmtlibInt},
                          {"wcnf", Emit::kWcnf},
                          {"wcnf-classic", Emit::kWcnfClassic}};
    choices.insert(choices.end(), others.begin(), others.end());
    return add_choice("--emit", settings_.emit, choices, help + " (default: dimacs)");
  }

  CLI::Option* add_solver_choice() {
    open_group(kSolving);
    return add_choice<Solver>("--solver", settings_.solver,
                              {{"auto", Solver::kAuto},
                               {"native", Solver::kNative},
                               {"cadical", Solver::kCadical},
                               {"z3", Solver::kZ3}},
                              "The linked solver (default: auto)");
  }

  void add_solver_options() {
    CLI::Option* linked = add_solver_choice();
    const auto set_command = [this](const std::string& line) { settings_.command.emplace(line); };
    CLI::Option* command = app_.add_option_function<std::string>(
                                   "--solver-command", set_command,
                                   "Run this solver instead; {} names the formula's file")
                               ->type_name("CMD")
                               ->excludes(linked);
    add_emit_option({}, "What that solver is fed")->needs(command);
    const auto set_jobs = [this](int jobs) {
      if (jobs < 0) throw CLI::ValidationError("-j", "the number of jobs cannot be negative");
      invocation_.jobs = jobs > 0 ? static_cast<unsigned>(jobs)
                                  : std::max(1U, std::thread::hardware_concurrency());
    };
    app_.add_option_function<int>("-j,--jobs", set_jobs, "Work on N files at once; 0 is one a core")
        ->type_name("N");
  }

  void add_pipe_options() {
    add_emit_option({{"icnf", Emit::kIcnf}, {"poc", Emit::kPoc}, {"dot", Emit::kDot}},
                    "What po-compile writes");
    add_keep_options();
  }

  void add_keep_options() {
    add_choice<Keep>("--keep", settings_.keep, {{"named", Keep::kNamed}, {"pairs", Keep::kPairs}},
                     "Keep a variable for each atom and Boolean; also for each pair of symbols");
    const auto set_variables = [this](const std::string& file) {
      if (file.empty()) throw CLI::ValidationError("--variables", "the name of the file is empty");
      invocation_.variables_file = file;
      settings_.keep = settings_.keep.value_or(Keep::kNamed);
    };
    app_.add_option_function<std::string>("--variables", set_variables,
                                          "Where the kept variables are listed")
        ->type_name("FILE");
  }

  void add_output_options() {
    open_group(kOutput);
    if (command_ == Command::kCompile || command_ == Command::kDecode) add_pipe_options();
    if (command_ != Command::kCompile) add_answer_options();
    if (command_ == Command::kProve) {
      app_.add_option("--dump", invocation_.dump_directory,
                      "Write each step's constraint there, as .poc")
          ->type_name("DIR");
    }
    if (command_ != Command::kProve) {
      const auto set_proof = [this](const std::string& folder) {
        if (folder.empty())
          throw CLI::ValidationError("--proof", "the name of the folder is empty");
        invocation_.proof_directory = folder;
        settings_.refutes = true;
      };
      app_.add_option_function<std::string>(
              "--proof", set_proof,
              command_ == Command::kSolve
                  ? "If there is no model, write a proof there for po-check"
                  : "Compile to clauses that po-check can confirm, kept in DIR/formula.cnf")
          ->type_name("DIR");
    }
    app_.add_option("-o,--output", invocation_.output, "Write to FILE, wholly or not at all")
        ->type_name("FILE");
    app_.add_flag("--stats", invocation_.stats,
                  "Show each phase's effect and time on standard error");
  }

  void add_answer_options() {
    app_.add_flag("--json", invocation_.json, "Print one JSON object a problem");
    if (command_ == Command::kProve) {
      app_.add_flag("--explain")->description("Accepted; a proof always explains itself");
    } else {
      app_.add_flag("--explain", settings_.explain, "Give derivations, or a minimal conflict");
      app_.add_flag("--minimal", settings_.minimal, "Give a precedence with no needless pair");
    }
    app_.add_flag(command_ == Command::kProve ? "--cpf,--cert" : "--cpf", certify_,
                  "Print a certificate after the answer line");
    add_choice<CpfVersion>("--cpf-version", cpf_version_,
                           {{"2", CpfVersion::k2}, {"3", CpfVersion::k3}},
                           "The certificate's format (default: 3)");
  }

  void add_general_options() {
    open_group(kGeneral);
    const auto set_timeout = [this](double seconds) {
      // As in AProVE, 0 stands for no limit.
      if (command_ == Command::kProve && seconds == 0) return invocation_.timeout.reset();
      if (!(seconds > 0))
        throw CLI::ValidationError("--timeout", "the limit must be more than 0 seconds");
      invocation_.timeout = seconds;
    };
    app_.add_option_function<double>(command_ == Command::kProve ? "-t,--timeout" : "--timeout",
                                     set_timeout,
                                     command_ == Command::kSmt ? "The time limit for each check-sat"
                                                               : "The time limit for each problem")
        ->type_name("SECONDS");
    if (command_ == Command::kProve) {
      app_.add_flag_callback(
          "--name", [] { throw CLI::CallForVersion("potools", 0); },
          "Print the name for the competition");
    }
    app_.set_help_flag("-h,--help", "Print this help");
    app_.set_version_flag("--version", invocation_.program + " (potools) " POTOOLS_VERSION,
                          "Print the version");
  }

  Command command_;
  CLI::App app_;
  Invocation& invocation_;
  Settings& settings_;
  std::optional<OrderKind> order_kind_;
  std::optional<unsigned> dimension_;
  bool certify_ = false;
  bool prints_cpf_ = false;
  bool names_interface_ = false;
  CpfVersion cpf_version_ = CpfVersion::k3;
};

}  // namespace

Invocation default_invocation(Command command) {
  Invocation invocation;
  invocation.program = name_of(command);
  if (command == Command::kProve) invocation.settings.order.kind = OrderKind::kRpo;
  return invocation;
}

// Setting up the parser takes longer than solving a small problem, so files alone skip it.
std::optional<std::string> read_arguments(Command command, std::span<char*> arguments,
                                          Invocation& invocation) {
  if (std::ranges::any_of(arguments, [](const char* word) { return *word == '-'; }))
    return Parser(command, invocation).parse(arguments);
  if (!arguments.empty()) invocation.inputs.assign(arguments.begin() + 1, arguments.end());
  return std::nullopt;
}

int run_command(Command command, std::span<char*> arguments,
                const std::function<int(Invocation&)>& body) {
  prepare_process();
  Invocation invocation = default_invocation(command);
  try {
    if (const auto text = read_arguments(command, arguments, invocation)) {
      Output("", {}, {}).write(*text, {});
      return EXIT_SUCCESS;
    }
    if (invocation.settings.command) sweep_litter_on_signals();
    return body(invocation);
  } catch (const std::exception&) {
    const Failure failure = Failure::of_current_exception();
    print_diagnostic(invocation.program, Severity::kError, failure.diagnostic,
                     Deadline(invocation.timeout ? std::optional(0.0) : std::nullopt));
    return static_cast<int>(Answer{failure}.verdict());
  }
}

}  // namespace po::tools
