// The decoder over bytes in memory, on one thread and with no third-party library.

#ifndef KIWICHECK_FUZZ_COMMON_WALK_H_
#define KIWICHECK_FUZZ_COMMON_WALK_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string_view>

#include "fuzz/common/require.h"
#include "rules/support/text.h"
#include "validator/decode/core/context.h"
#include "validator/decode/release/lone_frame.h"
#include "validator/decode/release/release_plan.h"
#include "validator/decode/release/release_source.h"

namespace kiwicheck::fuzz {

struct Files {
  // A lone frame of this kind, or else a release.
  std::optional<FrameKind> frame;
  // ALLDATA.KWI, and PARCEL.KWI if it is not empty.
  std::array<Input, 2> files;
  WalkLimits limits = {};
  // The read of this number fails.
  uint64_t failing_read = std::numeric_limits<uint64_t>::max();
};

struct Traffic {
  uint64_t reads = 0;
  uint64_t bytes = 0;
  uint64_t announced = 0;
};

class MemoryRelease : public ReleaseSource {
 public:
  explicit MemoryRelease(const Files& input) : input_(input) {}

  std::optional<uint32_t> Find(std::string_view name) override {
    if (SameIgnoringCase(name, "ALLDATA.KWI")) return kMainFile;
    if (SameIgnoringCase(name, "PARCEL.KWI") && !input_.files[1].empty()) return 1;
    return std::nullopt;
  }

  uint64_t Size(uint32_t file) const override { return input_.files.at(file).size(); }

  bool Read(uint32_t file, uint64_t offset, std::span<uint8_t> out) override {
    Require(offset <= Size(file) && out.size() <= Size(file) - offset, "reads lie inside the file");
    if (traffic_.reads++ == input_.failing_read) return false;
    traffic_.bytes += out.size();
    const Input bytes = input_.files.at(file).subspan(offset, out.size());
    std::copy(bytes.begin(), bytes.end(), out.begin());
    return true;
  }

  void WillRead(uint32_t file, uint64_t offset) override {
    Require(offset < Size(file), "what is announced lies inside the file");
    ++traffic_.announced;
  }

  const Traffic& traffic() const { return traffic_; }

 private:
  const Files& input_;
  Traffic traffic_;
};

struct Walked {
  WalkEnd end = WalkEnd::kDone;
  Traffic traffic = {};
  ReleasePlan plan = {};
};

Walked Walk(Context& context, const Files& input);

// One run of bytes as a frame or a release. A release's PARCEL.KWI is those same bytes, and its
// limits are low enough for a small input to reach.
Files FuzzedInput(std::optional<FrameKind> frame, Input bytes);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_COMMON_WALK_H_
