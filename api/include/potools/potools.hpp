#pragma once

/// \file
/// The potools library: order constraints and rewrite systems, from text or code to checked
/// answers. This is the one header to include, and what it brings keeps working in later releases.
///
/// Errors. Bad input throws potools::Error. solve(), decode() and prove() report a limit in
/// their result; the other functions throw LimitReached, or std::bad_alloc. If the independent
/// checker rejects an answer, which would be a bug, std::logic_error is thrown. Nothing exits,
/// prints, or installs a signal handler.
///
/// Threads. A Problem never changes, so any number of threads may use one. A Builder belongs to
/// one thread at a time. Separate calls share no state.

#include "potools/builder.hpp"
#include "potools/commands.hpp"
#include "potools/common.hpp"
#include "potools/dialogue.hpp"
#include "potools/expr.hpp"
#include "potools/orienter.hpp"
#include "potools/problem.hpp"
#include "potools/smt_solver.hpp"
