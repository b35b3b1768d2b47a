// A seeded property: where damage makes fewer records, names or images decode, there is a finding.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "fuzz/mutator/anatomy.h"
#include "fuzz/roundtrip.h"
#include "rules/support/text.h"

namespace kiwicheck {

namespace {

Tally Decode(const kiwicorpus::Bytes& release) {
  Context context;
  fuzz::Walk(context, {std::nullopt, {release, {}}});
  return context.tally();
}

bool HidesInSilence(const Tally& whole, const Tally& damaged) {
  return damaged.Findings() == 0 &&
         std::ranges::any_of(
             std::array{Subject::kBasicData, Subject::kTowardName, Subject::kImage},
             [&](Subject subject) { return damaged.seen[subject] < whole.seen[subject]; });
}

kiwicorpus::Bytes Release(uint64_t seed) {
  kiwicorpus::Recipe recipe = kiwicorpus::VariedRecipe(seed);
  recipe.split = false;
  recipe.parcels += 2;
  kiwicorpus::MemoryStore store;
  Write(store, recipe);
  return store.files[0];
}

bool IsSizeCountOrOffset(const Field& field) {
  return field.kind == Kind::kCount || field.kind == Kind::kLessOne ||
         (field.kind >= Kind::kOwnSize && field.kind <= Kind::kSectors);
}

// What these hide is then slack, which may hold anything. docs/format.md lists them.
constexpr std::array kCannotBeTold = {
    "level record: basic sub-frames", "level record: division 1 columns",
    "level record: parcel rows", "level record: parcel columns", "block record: address"};

// KIWICHECK_SEEDS=N tries N releases in place of the usual few.
uint64_t Seeds(uint64_t usual) {
  const char* const wanted = std::getenv("KIWICHECK_SEEDS");
  return wanted == nullptr ? usual : std::strtoull(wanted, nullptr, 10);
}

TEST(NothingHides, AZeroedSectorOfGuidanceLosesNothingInSilence) {
  uint64_t tried = 0;
  for (uint64_t seed = 0; seed < Seeds(12); ++seed) {
    const kiwicorpus::Bytes release = Release(seed);
    const Tally whole = Decode(release);
    ASSERT_EQ(whole.Findings(), 0U);
    const kiwicorpus::Recipe recipe = kiwicorpus::VariedRecipe(seed);
    for (const uint64_t size : {recipe.logical_sector, recipe.sector}) {
      for (uint64_t at = 4096 / size * size; at + size <= release.size(); at += size, ++tried) {
        kiwicorpus::Bytes damaged = release;
        std::fill_n(&damaged[at], size, 0);
        EXPECT_FALSE(HidesInSilence(whole, Decode(damaged)))
            << "seed " << seed << ", " << size << " bytes at " << at;
      }
    }
  }
  EXPECT_GT(tried, 100U);
}

TEST(NothingHides, NorDoesOneWrongSizeCountOrOffset) {
  std::map<std::string, std::string> silent;
  uint64_t tried = 0;
  for (uint64_t seed = 0; seed < Seeds(3); ++seed) {
    kiwicorpus::Bytes release = Release(seed);
    const Tally whole = Decode(release);
    for (const fuzz::Record& record : fuzz::Dissect({std::nullopt, {release, {}}})) {
      for (const Field& field : record.layout->fields()) {
        if (!IsSizeCountOrOffset(field) || !record.Has(field) ||
            std::string_view(record.layout->name()) == "run")
          continue;
        const uint32_t sound = record.Get(release, field);
        for (const uint32_t value : std::set<uint32_t>{0, field.max(), (sound - 1) & field.max()}) {
          record.Set(release, field, value);
          if (value != sound && HidesInSilence(whole, Decode(release)))
            silent.try_emplace(
                Cat(record.layout->name(), ": ", field.name),
                Cat("seed ", seed, ", byte ", record.bytes.start, ", value ", value));
          ++tried;
        }
        record.Set(release, field, sound);
      }
    }
  }
  EXPECT_GT(tried, 1000U);
  for (const char* known : kCannotBeTold) silent.erase(known);
  for (const auto& [field, where] : silent) ADD_FAILURE() << field << ", " << where;
}

// Whether damage that lost some data gave no error. Stray bytes count as one, but only outside
// the tables: docs/format.md says why.
bool LosesWithoutError(const Tally& whole, const Tally& damaged) {
  using enum Subject;
  const bool lost_table = damaged.fired["GUI005"] > 0;
  return damaged.errors == 0 &&
         (lost_table || damaged.fired["GUI014"] + damaged.fired["PAT006"] == 0) &&
         std::ranges::any_of(
             std::array{kBasicData, kOpaqueTable, kTowardName, kGuidancePoint, kConnectedNode,
                        kImage, kShape},
             [&](Subject subject) { return damaged.seen[subject] < whole.seen[subject]; });
}

TEST(NothingHides, ACountOfZeroThatLosesDataIsAnErrorWithOrWithoutItsOffset) {
  std::map<std::string, std::string> passing;
  uint64_t tried = 0;
  for (uint64_t seed = 0; seed < Seeds(8); ++seed) {
    const kiwicorpus::Bytes release = Release(seed);
    const Tally whole = Decode(release);
    for (const fuzz::Record& record : fuzz::Dissect({std::nullopt, {release, {}}})) {
      const std::span<const Field> fields = record.layout->fields();
      const auto offset = std::ranges::find(fields, Kind::kOffset, &Field::kind);
      for (const Field& field : fields) {
        if (field.kind != Kind::kCount || !record.Has(field)) continue;
        kiwicorpus::Bytes damaged = release;
        const auto check = [&](const Field& changed, uint32_t value) {
          record.Set(damaged, changed, value);
          ++tried;
          const Tally tally = Decode(damaged);

          // Without its offset, a table after an opaque one reads as a part of that.
          const bool is_swallowed = &changed != &field && tally.fired["GUI005"] > 0 &&
                                    tally.bytes[Use::kOpaque] >= whole.bytes[Use::kOpaque];
          if (LosesWithoutError(whole, tally) && !is_swallowed)
            passing.try_emplace(Cat(record.layout->name(), ": ", field.name),
                                Cat("seed ", seed, ", byte ", record.bytes.start));
        };
        check(field, 0);
        if (offset == fields.end() || !record.Has(*offset)) continue;
        check(*offset, 0);
        check(*offset, offset->max());
      }
    }
  }
  EXPECT_GT(tried, 1000U);
  for (const char* known : kCannotBeTold) passing.erase(known);
  for (const auto& [field, where] : passing) ADD_FAILURE() << field << ", " << where;
}

}  // namespace

}  // namespace kiwicheck
