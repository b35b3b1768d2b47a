// The checked-in corpus through the fuzz targets, which abort if an oracle fails.

#include <gtest/gtest.h>

#include <string>

#include "fuzz/targets.h"
#include "tests/support.h"

namespace kiwicheck {
namespace {

struct NamedTarget {
  const char* name;
  void (*function)(fuzz::Input);
};

class Replay : public testing::TestWithParam<NamedTarget> {};

TEST_P(Replay, EveryInputPassesItsOracles) {
  const std::vector<kiwicorpus::Bytes> inputs = CorpusOf(GetParam().name);
  ASSERT_FALSE(inputs.empty());
  for (const kiwicorpus::Bytes& input : inputs) GetParam().function(input);
}

constexpr NamedTarget kTargets[] = {{"guidance", fuzz::FuzzGuidance},
                                    {"pattern", fuzz::FuzzPattern},
                                    {"parcel", fuzz::FuzzParcel},
                                    {"release", fuzz::FuzzRelease},
                                    {"roundtrip", fuzz::FuzzRoundtrip},
                                    {"reports", fuzz::FuzzReports},
                                    {"policy", fuzz::FuzzPolicy},
                                    {"baseline", fuzz::FuzzBaseline},
                                    {"differential", fuzz::FuzzDifferential},
                                    {"metamorphic", fuzz::FuzzMetamorphic},
                                    {"inspect", fuzz::FuzzInspect},
                                    {"pictures", fuzz::FuzzPictures},
                                    {"container", fuzz::FuzzContainer}};

INSTANTIATE_TEST_SUITE_P(Corpus, Replay, testing::ValuesIn(kTargets),
                         [](const auto& test) { return std::string(test.param.name); });

}  // namespace

}  // namespace kiwicheck
