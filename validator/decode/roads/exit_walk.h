// Looks a guidance frame's nodes up, and follows its exits along the roads: REF001, REF002, REF005
// and the EXT family.

#ifndef KIWICHECK_VALIDATOR_DECODE_ROADS_EXIT_WALK_H_
#define KIWICHECK_VALIDATOR_DECODE_ROADS_EXIT_WALK_H_

#include <array>
#include <cstdint>
#include <optional>

#include "validator/decode/core/context.h"
#include "validator/decode/roads/network.h"
#include "validator/decode/roads/step.h"

namespace kiwicheck {

// Hears each node that a walk stands on, and the one where it breaks.
class ExitListener {
 public:
  virtual ~ExitListener() = default;
  // `point` is the guidance point's path. The node's link string is open.
  virtual void OnExitNode(const Path& point, const Heading& heading, bool holds) = 0;
};

// What a guidance point says of its exit.
struct Exit {
  ByteView header;  // Its first word.
  uint32_t identification = 0;
  uint32_t direction = 0;
  ByteView chain;  // Its connected node records.
};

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
  void StartRecord(const Path& path, const Location& where, uint32_t node);
  void StartRecordWithoutNode() {
    own_.reset();
    ring_size_ = 0;
  }

  void CheckApproach(const Path& path, const ByteView& header, uint32_t direction);
  void Follow(const Path& path, const Exit& exit);

 private:
  // Why a walk ended early, or nothing if it goes on.
  using Stop = std::optional<Unchecked>;

  Stop Start(const Path& path, const Exit& exit);
  // Returns the index of the first connected node that it has not dealt with.
  uint32_t Glide(const Path& point, const RoadNode& from, uint32_t ways, const ByteView& chain,
                 uint32_t first);
  void ListRing();
  // From the connected node after those looked up.
  void FollowOn(const Path& path, const Exit& exit, Stop stop);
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
  void Tell(const Path& point, const Heading& heading, bool holds) {
    if (listener_ != nullptr) [[unlikely]]
      listener_->OnExitNode(point, heading, holds);
  }

  Context& context_;
  RoadNetwork& network_;
  const RoadParcel& home_;
  const ClassReading classes_;
  ExitListener* const listener_;
  const bool glides_ = !context_.format().outside_of_record;
  std::optional<RoadNode> own_;
  std::array<RoadNode, kInvalidIdentification> ring_;
  uint32_t ring_size_ = 0;  // 0 until it is listed, and where exits are taken step by step.
  Heading heading_;
  uint32_t looked_up_ = 0;  // Connected nodes of the exit that the walk has dealt with.
  bool left_home_ = false;  // Whether one of them is marked outside.
  bool roads_reported_ = false;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_EXIT_WALK_H_
