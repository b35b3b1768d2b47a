// A score as text, JSON or JUnit XML.

#ifndef KIWICHECK_CORPUS_SCORE_SCORE_REPORT_H_
#define KIWICHECK_CORPUS_SCORE_SCORE_REPORT_H_

#include <string>

#include "corpus/score/score.h"

namespace kiwicorpus {

std::string ScoreText(const Score& score);
std::string ScoreJson(const Score& score);
std::string ScoreJunit(const Score& score);

// For a run that could not be made, so that no earlier report stays in its place.
std::string FailureJson(const std::string& why);
std::string FailureJunit(const std::string& why);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_SCORE_SCORE_REPORT_H_
