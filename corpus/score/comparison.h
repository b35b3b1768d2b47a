// Compares the lines that a decoder prints with those of a values file.

#ifndef KIWICHECK_CORPUS_SCORE_COMPARISON_H_
#define KIWICHECK_CORPUS_SCORE_COMPARISON_H_

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace kiwicorpus {

// Kinds of line, each with its keys.
using Vocabulary = std::map<std::string, std::set<std::string, std::less<>>, std::less<>>;

// Its first word.
std::string_view KindOfLine(std::string_view line);
void Learn(Vocabulary& vocabulary, std::string_view line);

// The kinds, and as "kind.key" the keys, that `all` has and `some` lacks.
std::vector<std::string> Lacking(const Vocabulary& all, const Vocabulary& some);

// The first wrong value, or "". `printed` has only kinds that a values file has. An expected line
// counts if its kind is in `compared`, and a key if the printed line has it too.
std::string FirstDifference(std::string_view expected, std::string_view printed,
                            const Vocabulary& compared);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_SCORE_COMPARISON_H_
