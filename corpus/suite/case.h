// One file of the conformance suite, and what a decoder should say of it.
#ifndef KIWICHECK_CORPUS_SUITE_CASE_H_
#define KIWICHECK_CORPUS_SUITE_CASE_H_

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/faults/planting.h"
#include "corpus/suite/fields.h"
#include "corpus/suite/values.h"

namespace kiwicorpus {

// What a decoder has to do with a case.
enum class Must : uint8_t { kDecode, kReject, kSurvive };
inline constexpr std::array<std::string_view, 3> kMustNames = {"decode", "reject", "survive"};

struct Case {
  void MustDecode(const Marks& marks) {
    must = Must::kDecode;
    values = ValuesOf(store, marks);
  }

  std::string name;  // The file's path without an ending, or the folder of a release.
  std::string about;
  Kind kind = Kind::kRelease;
  Section section = Section::kManagement;
  Must must = Must::kSurvive;
  std::string values = {};  // If it must be decoded.
  MemoryStore store = {};
  std::map<std::string, uint64_t> totals = {};  // By rule code.
  // Only where every decoder must count the same.
  std::optional<Counts> decoded = {};
};

// Each comes from what the writer was told to write. Nothing here decodes.
std::vector<Case> RuleCases();
std::vector<Case> SoundCases();
std::vector<Case> ShortCases();
std::vector<Case> LimitCases();
std::vector<Case> SweepCases();

// The section that a rule of ours is about.
Section SectionOfRule(std::string_view code);

// A few hundred bytes for a lone frame, and a few thousand for a release.
inline Recipe SmallRecipe(Kind kind) {
  Recipe recipe;
  recipe.kind = kind;
  recipe.content = Content::kTiny;
  recipe.parcels = recipe.block_side = 2;
  recipe.set_side = 1;
  recipe.marks_all = true;
  return recipe;
}

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_SUITE_CASE_H_
