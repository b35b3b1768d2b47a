// From a decoded frame to its signposts and pictures as plain data.
#ifndef KIWICHECK_VALIDATOR_INSPECT_EXPORT_FRAME_READER_H_
#define KIWICHECK_VALIDATOR_INSPECT_EXPORT_FRAME_READER_H_

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "rules/policy/policy.h"
#include "rules/results/export_sink.h"
#include "validator/engine/frame_decoder.h"
#include "validator/engine/opened_target.h"

namespace kiwicheck {

// The pictures that some thread has met.
class KnownPictures {
 public:
  // True for the first caller with that name.
  bool Claim(const std::string& name) {
    const std::lock_guard lock(mutex_);
    return names_.insert(name).second;
  }

 private:
  std::mutex mutex_;
  std::unordered_set<std::string> names_;
};

// Reads one frame.
class FrameReader : private FindingSink {
 public:
  // The lines of one frame's signposts may have this many points. Real ones have some thousands.
  static constexpr uint64_t kMostPoints = 1'000'000;

  FrameReader(FrameDecoder& decoder, const Policy& policy, const std::optional<Bounds>& area,
              KnownPictures& known)
      : target_(decoder.target()), policy_(policy), area_(area), known_(known), decoder_(decoder) {}

  // Hands each picture that is new to the sink at once, so that only one is held at a time. If the
  // frame cannot be exported, the target's status says why.
  ExportedFrame Read(const PlannedFrame& frame, ExportSink& sink);

 private:
  void Add(Finding finding) override;
  void AddCodes(const Location& bytes, std::string& codes) const;
  void SetBearings(const Guidance::Point& point, ExportedSignpost& sign);
  void ReadSignposts(ExportedFrame& out);
  std::vector<Position> LineOf(const Guidance::Point& point, const std::optional<Position>& centre);
  ExportedImage ImageOf(const Pattern::ImageRecord& image);

  OpenedTarget& target_;
  const Policy& policy_;
  const std::optional<Bounds>& area_;
  KnownPictures& known_;
  FrameDecoder& decoder_;
  std::vector<std::pair<uint64_t, RuleId>> findings_;  // Their offsets and rules.
  std::map<uint32_t, std::string> image_findings_;     // By the image's index.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_EXPORT_FRAME_READER_H_
