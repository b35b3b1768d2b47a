// Runs a decoder on the cases of a suite, and judges what it does.

#ifndef KIWICHECK_CORPUS_SCORE_SCORE_H_
#define KIWICHECK_CORPUS_SCORE_SCORE_H_

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace kiwicorpus {

struct ScoreRequest {
  std::filesystem::path suite;
  std::vector<std::string> only = {};  // Folders of the suite. Empty for all.
  std::chrono::milliseconds timeout = std::chrono::seconds(10);
  std::vector<std::string> command = {};
};

struct ScoredCase {
  bool right() const { return failure.empty(); }

  std::string file;
  std::string kind;
  std::string must;
  std::string section;
  std::string about;
  std::string values;        // The file with them, if the case must be decoded.
  std::string failure = {};  // crash, hang, accepted, rejected or wrong-value.
  std::string message = {};
};

struct Score {
  std::vector<ScoredCase> cases;
  size_t left_out = 0;  // By `only`.
  bool values_compared = false;
  std::vector<std::string> not_compared;  // Kinds and keys that the decoder never prints.
  std::vector<std::string> unknown;       // Those that it prints, and that no values file has.
};

// Throws if the suite cannot be read, or the command cannot be started.
Score RunSuite(const ScoreRequest& request);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_SCORE_SCORE_H_
