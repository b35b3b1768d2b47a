// A target's files behind the decoder's source interface, and the decoder's walk over them.

#ifndef KIWICHECK_VALIDATOR_ENGINE_OPENED_TARGET_H_
#define KIWICHECK_VALIDATOR_ENGINE_OPENED_TARGET_H_

#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/decode/release/release.h"
#include "validator/engine/block_headers.h"
#include "validator/engine/target.h"
#include "validator/input/read_ahead.h"

namespace kiwicheck {

class OpenedTarget : public ReleaseSource {
 public:
  struct Member {
    std::string path;
    FilePtr file;
  };

  explicit OpenedTarget(Target target) : target_(std::move(target)) {}

  // A release: checks its management data, and plans its frames. A lone frame: reads it, and plans
  // it as the only one.
  absl::Status Plan(Context& context, const WalkLimits& limits = {}, uint32_t jobs = 1);
  const ReleasePlan& plan() const { return plan_; }
  const Target& target() const { return target_; }
  const Watch& watch() const { return target_.intake->watch(); }
  const std::vector<Member>& members() const { return members_; }
  // The planned frame that holds this byte, or null.
  const PlannedFrame* FrameAt(uint32_t file, uint64_t offset) const;

  // Checks planned frames. Each thread has its own.
  class Checker {
   public:
    explicit Checker(OpenedTarget& owner) : owner_(owner), frames_(owner, owner.plan_) {}
    // False if a read failed; status() then says why.
    bool Check(Context& context, const PlannedFrame& frame);

    // The same, with these bytes in place of the frame's own.
    bool Check(Context& context, const PlannedFrame& frame, const ByteView& bytes);
    // The frame that was checked last.
    const DecodedFrame& decoded() { return frames_.decoded(); }
    PlannedFrameChecker& frames() { return frames_; }

   private:
    OpenedTarget& owner_;
    PlannedFrameChecker frames_;
  };

  // Fails the target if its exits have needed too much road data.
  bool WithinBudget(uint64_t neighbour_bytes);

  // A few bytes of JPEG can stand for millions of pixels, so their number is bounded by the input's
  // size. GIF's own coding bounds it.
  uint64_t MostJpegPixels() const;
  // Fails the target if its pictures have more than that.
  bool WithinPixels(uint64_t jpeg_pixels);

  // The first failure to find or read a file.
  absl::Status status() const;
  void Fail(const absl::Status& status);
  // status(), or else whether every file is as it was when opened.
  absl::Status Verify() const;

  std::optional<uint32_t> Find(std::string_view name) override;
  uint64_t Size(uint32_t file) const override { return members_[file].file->size(); }
  bool Read(uint32_t file, uint64_t offset, std::span<uint8_t> out) override;
  void WillRead(uint32_t file, uint64_t offset) override {
    if (read_ahead_ && headers_.empty()) read_ahead_->WillRead(*members_[file].file, offset);
  }
  void ForEachBlock(std::span<const Location> blocks, const HeadersIn& headers_in,
                    const std::function<bool(size_t)>& check) override;

 private:
  absl::StatusOr<std::optional<uint32_t>> OpenNamed(std::string_view name);

  Target target_;
  std::vector<Member> members_;
  std::map<std::string, uint32_t, std::less<>> beside_;
  ReleasePlan plan_;
  std::vector<uint8_t> lone_frame_;
  // These three serve only the first pass, which checks one block at a time.
  std::optional<ReadAhead> read_ahead_;
  BlockHeaders headers_;
  uint32_t jobs_ = 1;
  mutable std::mutex mutex_;
  absl::Status status_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_OPENED_TARGET_H_
