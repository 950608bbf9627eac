#pragma once

#include "support/source.hpp"

// For each format, the stretches in which every character stands for itself: see Source::tidy().
namespace po::readers {

std::vector<Span> verbatim_in_wst(std::string_view text);
std::vector<Span> verbatim_in_ari(std::string_view text);
std::vector<Span> verbatim_in_xtc(std::string_view text);
std::vector<Span> verbatim_in_scg(std::string_view text);
std::vector<Span> verbatim_in_poc(std::string_view text);
std::vector<Span> verbatim_in_smtlib(std::string_view text);

}  // namespace po::readers
