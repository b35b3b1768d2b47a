#include "fuzz/walk.h"

#include <algorithm>

#include "rules/text/text.h"
#include "validator/decode/release/release.h"

namespace kiwicheck::fuzz {
namespace {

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
    if (reads_++ == input_.failing_read) return false;
    const Input bytes = input_.files.at(file).subspan(offset, out.size());
    std::copy(bytes.begin(), bytes.end(), out.begin());
    return true;
  }

  uint64_t reads() const { return reads_; }

 private:
  const Files& input_;
  uint64_t reads_ = 0;
};

}  // namespace

Walked Walk(Context& context, const Files& input) {
  if (input.frame) {
    CheckLoneFrame(context, *input.frame, ByteView(input.files[0]));
    return {};
  }
  MemoryRelease source(input);
  const ReleasePlan plan = PlanRelease(context, source, input.limits);
  PlannedFrameChecker checker(source, plan);
  for (const PlannedFrame& frame : plan.frames) {
    if (!checker.Check(context, frame)) return {WalkEnd::kReadFailed, source.reads()};
    if (context.tally().neighbour_bytes > plan.neighbour_budget)
      return {WalkEnd::kTooMuchOverlap, source.reads()};
  }
  FinishRelease(context, Tally(context.tally()));
  return {plan.end, source.reads()};
}

Files FuzzedInput(std::optional<FrameKind> frame, Input bytes) {
  return {frame, {bytes, bytes}, {.read_factor = 2, .read_floor = 0, .most_extents = 24}};
}

}  // namespace kiwicheck::fuzz
