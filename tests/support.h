// What several tests need.

#ifndef KIWICHECK_TESTS_SUPPORT_H_
#define KIWICHECK_TESTS_SUPPORT_H_

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

#include "corpus/faults/planting.h"

namespace kiwicheck {

inline std::filesystem::path SourceDir() { return KIWICHECK_SOURCE_DIR; }

inline std::string ReadFile(const std::filesystem::path& path) {
  std::ifstream stream(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(stream), {}};
}

// A target's seeds, its fuzzed corpus, and every input that once made it fail.
inline std::vector<kiwicorpus::Bytes> CorpusOf(const std::string& target) {
  std::vector<kiwicorpus::Bytes> inputs;
  for (const char* part : {"seeds", "made", "fuzzed", "regressions"}) {
    const std::filesystem::path folder = SourceDir() / "corpus" / part / target;
    if (!exists(folder)) continue;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      const std::string bytes = ReadFile(entry.path());
      inputs.emplace_back(bytes.begin(), bytes.end());
    }
  }
  return inputs;
}

inline kiwicorpus::Recipe TinyRecipe(kiwicorpus::Kind kind) {
  kiwicorpus::Recipe recipe;
  recipe.kind = kind;
  recipe.content = kiwicorpus::Content::kTiny;
  recipe.parcels = recipe.block_side = 2;
  return recipe;
}

// The main file of a recipe with the faults of these rules.
inline kiwicorpus::Bytes WrittenWith(const kiwicorpus::Recipe& recipe,
                                     const std::vector<std::string>& codes = {}) {
  std::vector<kiwicorpus::Planting> plantings;
  plantings.reserve(codes.size());
  for (const std::string& code : codes) plantings.push_back({kiwicorpus::FindFault(code)});
  kiwicorpus::MemoryStore store;
  Write(store, recipe, plantings);
  return store.files[0];
}

}  // namespace kiwicheck

#endif  // KIWICHECK_TESTS_SUPPORT_H_
