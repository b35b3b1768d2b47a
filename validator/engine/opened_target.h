// A target's files behind the decoder's source interface, and the decoder's walk over them.

#ifndef KIWICHECK_VALIDATOR_ENGINE_OPENED_TARGET_H_
#define KIWICHECK_VALIDATOR_ENGINE_OPENED_TARGET_H_

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/status.h"
#include "validator/decode/release/release.h"
#include "validator/engine/block_headers.h"
#include "validator/engine/target.h"
#include "validator/input/read_ahead.h"

namespace kiwicheck {

struct FirstPass {
  Listeners listeners = {};
  WalkLimits limits = {};
  uint32_t jobs = 1;
};

class OpenedTarget : public ReleaseSource {
 public:
  struct Member {
    std::string path;
    FilePtr file;
  };

  explicit OpenedTarget(Target target) : target_(std::move(target)) {}

  // A release: checks its management data, and plans its frames. A lone frame: reads it, and plans
  // it as the only one.
  absl::Status Open(const FirstPass& pass = {});
  // Walks the management data of an open release again, for other listeners. The plan stays as it
  // is. `bytes` may stand in for this release's own.
  Tally WalkAgain(const FirstPass& pass, ReleaseSource* bytes = nullptr);

  // What the first pass counted.
  const Tally& management_tally() const { return management_tally_; }
  ByteView lone_frame() const { return ByteView(lone_frame_); }
  const ReleasePlan& plan() const { return plan_; }
  const Target& target() const { return target_; }
  const FormatOptions& format() const { return target_.format; }
  const Watch& watch() const { return target_.intake->watch(); }
  const std::vector<Member>& members() const { return members_; }
  // The planned frame that holds this byte, or null.
  const PlannedFrame* FrameAt(uint32_t file, uint64_t offset) const;

  // Fails the target if the frames of this tally have needed too much road data or too many pixels.
  bool WithinLimits(const Tally& tally);

  // A few bytes of JPEG can stand for millions of pixels, so their number is bounded by the input's
  // size. GIF's own coding bounds it.
  uint64_t MostJpegPixels() const;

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
  ReleasePlan Walk(const FirstPass& pass, ReleaseSource& bytes, Tally& tally) const;
  bool WithinBudget(uint64_t neighbour_bytes);
  bool WithinPixels(uint64_t jpeg_pixels);
  absl::StatusOr<std::optional<uint32_t>> OpenNamed(std::string_view name);

  Target target_;
  std::vector<Member> members_;
  std::map<std::string, uint32_t, std::less<>> beside_;
  ReleasePlan plan_;
  Tally management_tally_;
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
