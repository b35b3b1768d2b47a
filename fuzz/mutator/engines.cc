// What libFuzzer and AFL++ look for in the installed library.

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "corpus/writer/random.h"
#include "fuzz/mutator/named_kind.h"
#include "kiwicheck/mutator.h"

namespace {

using kiwicheck::fuzz::AnatomyMemory;
using kiwicheck::fuzz::Buffer;
using kiwicheck::fuzz::MutateAs;

bool UsePolicy(const char* path) {
  std::array<char, 1024> error = {};
  if (path == nullptr || *path == '\0') return false;
  if (kiwi_mutator_use_policy(path, error.data(), error.size()) != 0) return true;
  std::fprintf(stderr, "kiwimutator: KIWI_MUTATOR_POLICY: %s\n", error.data());
  std::_Exit(2);
}

// A misspelt kind or a wrong policy would waste a whole run unnoticed.
std::string_view ChosenKind() {
  [[maybe_unused]] static const bool kHasPolicy = UsePolicy(std::getenv("KIWI_MUTATOR_POLICY"));
  static const char* const kKind = std::getenv("KIWI_MUTATOR_KIND");
  if (kKind == nullptr || *kKind == '\0') return "";
  if (kiwicheck::fuzz::IsKindName(kKind)) return kKind;
  std::fputs("kiwimutator: KIWI_MUTATOR_KIND must be release, parcel, guidance or pattern\n",
             stderr);
  std::_Exit(2);
}

constexpr size_t kMostGrowth = 128 << 10;  // The largest sub-frame.

struct AflState {
  kiwicorpus::Random random;
  Buffer mutant = {};
  AnatomyMemory memory = AnatomyMemory(true);
};

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

// Null in a program without libFuzzer.
[[gnu::weak]] size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned int seed) {
  static AnatomyMemory memory(true);
  return MutateAs(ChosenKind(), {data, max_size}, std::min(size, max_size), seed, LLVMFuzzerMutate,
                  memory);
}

void* afl_custom_init(void* /*afl*/, unsigned int seed) {
  ChosenKind();
  return new AflState{kiwicorpus::Random(seed)};
}

size_t afl_custom_fuzz(void* self, uint8_t* data, size_t size, uint8_t** out, uint8_t* /*other*/,
                       size_t /*other_size*/, size_t max_size) {
  auto& state = *static_cast<AflState*>(self);
  size = std::min(size, max_size);
  state.mutant.assign(data, data + size);
  state.mutant.resize(std::min(size + kMostGrowth, max_size));
  // libFuzzer stacks changes itself. AFL++ starts from the same input each time.
  for (uint32_t left = 1 + state.random.Below(3); left > 0; --left)
    size = MutateAs(ChosenKind(), state.mutant, size, state.random.Next(), nullptr, state.memory);
  *out = state.mutant.data();
  return size;
}

void afl_custom_deinit(void* self) { delete static_cast<AflState*>(self); }
}
#pragma GCC visibility pop
