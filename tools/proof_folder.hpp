#pragma once

#include <string>

#include "backends/proof/refutation.hpp"
#include "support/deadline.hpp"

namespace po::tools {

/// Throws InputError if the files of a proof could not go there, so that no search is wasted.
void check_proof_folder(const std::string& folder);

/// Makes the folder if need be. Neither file is touched until both are written out.
void save_proof(const Refutation& proof, const std::string& folder, const std::string& input,
                const Deadline& deadline);
/// The same for formula.cnf alone.
void save_formula(std::string_view clauses, const std::string& folder, const std::string& input,
                  const Deadline& deadline);

}  // namespace po::tools
