#include "fuzz/glide_oracle.h"

#include <optional>
#include <span>
#include <vector>

#include "fuzz/require.h"
#include "validator/decode/guidance/layouts.h"

namespace kiwicheck::fuzz {

namespace {

// What is told of a guidance point.
struct Told {
  friend bool operator==(const Told&, const Told&) = default;

  uint32_t header = 0;
  std::vector<Place> places = {};
  std::optional<std::pair<uint32_t, uint32_t>> end = {};  // Its node, and the ways on.
};

class Hearer : public Observer, public ExitListener {
 public:
  explicit Hearer(bool skims) : skims_(skims) {}

  bool WantsDetail() const override { return false; }
  bool Skims() const override { return skims_; }
  void OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& /*base*/) override {
    if (&layout == &point::kLayout) points.push_back({bytes.U32(0)});
  }
  void OnRange(const Path& /*path*/, Use use, std::string_view /*what*/, ByteView bytes) override {
    Require(!skims_ || use == Use::kUnreadable, "who skims hears only of unreadable ranges");
    unreadable += use == Use::kUnreadable ? bytes.size() : 0;
  }
  void OnExitNode(const Heading& heading, bool holds) override {
    if (!holds) return;
    if (points.back().end) points.back().places.push_back(heading.node.place());
    points.back().end = {heading.node.id(), heading.ways};
  }
  void OnSoundExit(uint32_t header, std::span<const Place> places, const Heading& end) override {
    points.push_back({header, {places.begin(), places.end()}, std::pair(end.node.id(), end.ways)});
    ++glided;
  }

  std::vector<Told> points;
  uint64_t glided = 0;
  uint64_t unreadable = 0;

 private:
  bool skims_;
};

}  // namespace

void CompareGlideWithWalk(PlannedFrameChecker& checker, const PlannedFrame& frame,
                          const FormatOptions& format) {
  Hearer walk(false);
  Context walked(format, nullptr, &walk);
  checker.Check(walked, frame, &walk);
  Hearer glide(true);
  Context skimmed(format, nullptr, &glide);
  checker.Check(skimmed, frame, &glide);
  Require(walk.points == glide.points, "both ways along the exits pass the same places");
  Require(walk.glided == 0, "who does not skim hears each node");
  Require(glide.unreadable == skimmed.tally().bytes[Use::kUnreadable],
          "who skims hears all that it cannot read");
  if (walked.tally().Findings() == 0 && !format.outside_of_record)
    Require(glide.glided == walked.tally().seen[Subject::kFollowedExit],
            "every sound exit takes the quick way");
}

}  // namespace kiwicheck::fuzz
