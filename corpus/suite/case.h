// One file of the conformance suite, and what a decoder should say of it.
#ifndef KIWICHECK_CORPUS_SUITE_CASE_H_
#define KIWICHECK_CORPUS_SUITE_CASE_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "corpus/faults/planting.h"

namespace kiwicorpus {

struct Case {
  std::string name;  // The file's path without an ending, or the folder of a release.
  std::string about;
  Kind kind = Kind::kRelease;
  MemoryStore store = {};
  std::map<std::string, uint64_t> totals = {};  // By rule code.
  // Only where every decoder must count the same.
  std::optional<Counts> decoded = {};
};

// Each comes from what the writer was told to write. Nothing here decodes.
std::vector<Case> RuleCases();
std::vector<Case> SoundCases();
std::vector<Case> ShortCases();

// A few hundred bytes for a lone frame, and a few thousand for a release.
inline Recipe SmallRecipe(Kind kind) {
  Recipe recipe;
  recipe.kind = kind;
  recipe.content = Content::kTiny;
  recipe.parcels = recipe.block_side = 2;
  recipe.set_side = 1;
  return recipe;
}

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_SUITE_CASE_H_
