#pragma once

#include <string>
#include <string_view>

// What other provers mean by the parts of a file that no grammar here reads. WST sections and XTC
// elements share these names, in any letter case and with or without hyphens.
namespace po::readers {

/// Why a part of that name cannot be skipped, or nothing if no prover is known to read it.
std::string objection_to_skipping(std::string_view name);

/// Whether a part of that name holds only prose, or facts about the file.
bool is_remark(std::string_view name);

}  // namespace po::readers
