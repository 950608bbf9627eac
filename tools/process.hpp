#pragma once

// Settings of the whole process, which the programs make and the library never does.
namespace po::tools {

/// The first thing that each program does.
void prepare_process();

/// From now on, a signal that ends the program first removes its Litter.
void sweep_litter_on_signals();

/// Ends the program as that signal would.
[[noreturn]] void die_by(int signal_number);

}  // namespace po::tools
