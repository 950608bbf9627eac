#include "tools/proof_folder.hpp"

#include <unistd.h>

#include <filesystem>

#include "support/input_file.hpp"
#include "tools/output.hpp"

namespace po::tools {
namespace {

void make_folder(const std::string& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw file_error(folder, "cannot make this folder: " + error.message());
}

}  // namespace

void check_proof_folder(const std::string& folder) {
  std::error_code error;
  std::filesystem::path nearest = std::filesystem::absolute(folder, error);
  while (!std::filesystem::exists(nearest, error) && nearest.has_relative_path())
    nearest = nearest.parent_path();
  if (!std::filesystem::is_directory(nearest, error) || access(nearest.c_str(), W_OK | X_OK) != 0)
    throw file_error(folder, "this is not a folder that a proof can be written to");
}

void save_proof(const Refutation& proof, const std::string& folder, const std::string& input,
                const Deadline& deadline) {
  make_folder(folder);
  Output formula(folder + "/formula.cnf", {&input, 1}, deadline);
  Output steps(folder + "/proof.drat", {&input, 1}, deadline);
  formula.write(proof.formula, deadline);
  steps.write(proof.steps, deadline);
  formula.commit();
  steps.commit();
}

void save_formula(std::string_view clauses, const std::string& folder, const std::string& input,
                  const Deadline& deadline) {
  make_folder(folder);
  Output formula(folder + "/formula.cnf", {&input, 1}, deadline);
  formula.write(clauses, deadline);
  formula.commit();
}

}  // namespace po::tools
