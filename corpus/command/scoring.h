// `kiwicorpus score`.

#ifndef KIWICHECK_CORPUS_COMMAND_SCORING_H_
#define KIWICHECK_CORPUS_COMMAND_SCORING_H_

#include <span>
#include <string_view>

namespace kiwicorpus {

// Takes the words after "score", and gives the exit status. Throws if there is no score.
int ScoreCommand(std::span<const std::string_view> words);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_COMMAND_SCORING_H_
