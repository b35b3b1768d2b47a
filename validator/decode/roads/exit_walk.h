// Looks a guidance frame's nodes up, and follows its exits along the roads: REF001, REF002, REF005
// and the EXT family.

#ifndef KIWICHECK_VALIDATOR_DECODE_ROADS_EXIT_WALK_H_
#define KIWICHECK_VALIDATOR_DECODE_ROADS_EXIT_WALK_H_

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "validator/decode/core/context.h"
#include "validator/decode/roads/network.h"
#include "validator/decode/roads/step.h"

namespace kiwicheck {

// Hears each node that a walk stands on, and the one where it breaks.
class ExitListener {
 public:
  virtual ~ExitListener() = default;
  // The node's link string is open.
  virtual void OnExitNode(const Heading& heading, bool holds) = 0;
  // Under an observer that skims, a guidance point with a sound exit comes only here, and whole:
  // its first two words, the places of its connected nodes, and where the exit ends.
  virtual void OnSoundExit(uint32_t /*header*/, std::span<const Place> /*places*/,
                           const Heading& /*end*/) {}
};

// What a guidance point says of its exit.
struct Exit {
  ByteView header;  // Its first word.
  uint32_t identification;
  uint32_t direction;
  ByteView chain;  // Its connected node records.
};

// The ways in which an exit may start, for the direction in its header.
inline uint32_t WaysOf(uint32_t direction) {
  return direction + (direction == direction::kNone ? direction::kBoth : 0);
}

class ExitWalker {
 public:
  ExitWalker(Context& context, RoadNetwork& network, const ClassReading& classes,
             ExitListener* listener)
      : context_(context),
        network_(network),
        home_(network.home()),
        classes_(classes),
        listener_(listener) {}

  // Each live record starts with one of these two.
  void StartRecord(const Path& path, const ByteView& field, uint32_t node) {
    context_.Count(Subject::kNodeReference);
    const RoadNode found = classes_.Find(home_, node);
    own_.link = found.link;
    own_.number = found.number;
    has_own_ = Exists(found);
    if (!has_own_) [[unlikely]]
      ReportDangling("REF001", path, field.location(), own_, node);
  }
  void StartRecordWithoutNode() { has_own_ = false; }

  // Before a record's toward names. Its exits count at most to `identification`.
  void StartList(uint32_t names, uint32_t identification);

  // Whether the approach comes from where the record's link string has no node.
  bool EndsBefore(uint32_t way) const { return has_own_ && own_.EndsIn(direction::kBoth - way); }
  // For one that does.
  void CheckApproach(const Path& path, const ByteView& header, uint32_t way);

  // Nearly all exits are sound. This follows such a one, and has nothing to report with. If it
  // returns false, the exit or one of its connected nodes needs a closer look.
  // `header` is for the listener.
  bool Glide(uint32_t identification, uint32_t direction, std::span<const uint8_t> chain,
             uint32_t header) {
    if (listener_ == nullptr) return GlideOn<false>(identification, direction, chain, header);
    return context_.skims() && GlideOn<true>(identification, direction, chain, header);
  }
  void Follow(const Path& path, const Exit& exit);

 private:
  // Why a walk ended early, or nothing if it goes on.
  using Stop = std::optional<Unchecked>;

  // In exit_glide.cc.
  template <bool kHeard>
  bool GlideOn(uint32_t identification, uint32_t direction, std::span<const uint8_t> chain,
               uint32_t header);

  Stop Start(const Path& path, const Exit& exit);
  Stop TakeStep(const Path& point, const ByteView& chain, uint32_t index);
  Arrival Arrive(uint32_t word, uint32_t previous_word);
  Stop Judge(const Path& point, uint32_t index, const ByteView& record, const Arrival& arrival);
  Stop CheckEnd(const Path& path, const Exit& exit);
  void LookUpRest(const Path& point, const ByteView& chain, uint32_t first, bool in_home);

  Unchecked Unopened(const RoadNode& node);
  void ReportPointer(const RoadNode& node, const RingStep& step);
  void ReportDangling(RuleId rule, const Path& path, const Location& where, const RoadNode& node,
                      uint32_t word);
  void ReportElsewhere(const Path& path, const Location& where, uint32_t index, uint32_t word,
                       bool across);
  void Tell(const Heading& heading, bool holds) {
    if (listener_ != nullptr) listener_->OnExitNode(heading, holds);
  }

  Context& context_;
  RoadNetwork& network_;
  const RoadParcel& home_;
  const ClassReading classes_;
  ExitListener* const listener_;
  RoadNode own_ = {&home_};
  bool has_own_ = false;
  // The members of its ring from itself on, as far as they are sound and needed.
  std::array<RoadNode, kInvalidIdentification> ring_;
  uint32_t ring_size_ = 0;
  std::vector<Place> places_;  // For the listener.
  Heading heading_;
  uint32_t looked_up_ = 0;  // Connected nodes of the exit that the walk has dealt with.
  bool left_home_ = false;  // Whether one of them is marked outside.
  bool roads_reported_ = false;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_EXIT_WALK_H_
