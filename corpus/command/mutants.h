// Mutants as files, for a decoder that no fuzzing engine can run.
#ifndef KIWICHECK_CORPUS_COMMAND_MUTANTS_H_
#define KIWICHECK_CORPUS_COMMAND_MUTANTS_H_

#include <cstdint>
#include <filesystem>
#include <string>

namespace kiwicorpus {

struct MutantRequest {
  std::filesystem::path file;
  std::filesystem::path folder = {};
  std::string kind = {};    // Empty for the kind that the file is most like.
  std::string policy = {};  // For its declared layouts.
  uint64_t seed = 1;
  uint64_t count = 100;
};

// The first mutants are the same for any count. Failures throw.
void MakeMutants(const MutantRequest& request);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_COMMAND_MUTANTS_H_
