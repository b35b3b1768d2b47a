// The checked-in corpus through a fuzz target, which aborts if an oracle fails. One file of a test
// program includes this, and names the targets.
#ifndef KIWICHECK_TESTS_REPLAY_H_
#define KIWICHECK_TESTS_REPLAY_H_

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "fuzz/targets.h"
#include "tests/support.h"

namespace kiwicheck {

struct NamedTarget {
  const char* name = "";
  void (*function)(fuzz::Input) = nullptr;
};

inline std::string NameOfTarget(const testing::TestParamInfo<NamedTarget>& test) {
  return test.param.name;
}

class Replay : public testing::TestWithParam<NamedTarget> {};

TEST_P(Replay, EveryInputPassesItsOracles) {
  const std::vector<kiwicorpus::Bytes> inputs = CorpusOf(GetParam().name);
  ASSERT_FALSE(inputs.empty());
  for (const kiwicorpus::Bytes& input : inputs) GetParam().function(input);
}

}  // namespace kiwicheck

#endif  // KIWICHECK_TESTS_REPLAY_H_
