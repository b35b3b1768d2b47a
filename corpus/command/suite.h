// The conformance suite on disk.
#ifndef KIWICHECK_CORPUS_COMMAND_SUITE_H_
#define KIWICHECK_CORPUS_COMMAND_SUITE_H_

#include <filesystem>

namespace kiwicorpus {

// The cases, and last their manifest.json. Failures throw.
void MakeSuite(const std::filesystem::path& folder);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_COMMAND_SUITE_H_
