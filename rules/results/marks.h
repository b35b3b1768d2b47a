// What tells a finding's sign or image from its neighbours, whatever its index or ID is now. A
// baseline stores these marks, so that a mended fault does not cover a new one beside it.

#ifndef KIWICHECK_RULES_RESULTS_MARKS_H_
#define KIWICHECK_RULES_RESULTS_MARKS_H_

#include <array>
#include <cstdint>
#include <span>

namespace kiwicheck {

// The direction in which a road leaves a node.
struct Bearing {
  static constexpr uint16_t kFullTurn = 3600;
  static constexpr uint16_t kNone = 4095;

  friend bool operator==(const Bearing&, const Bearing&) = default;

  uint16_t tenths = kNone;  // Tenths of a degree, clockwise from north.
  // By how many tenths the same road may differ in another release. A baseline does not store it.
  uint16_t slack = 0;
};

struct Marks {
  enum class In : uint8_t { kNoSign, kTowardName, kGuidancePoint };

  struct Exit {
    friend bool operator==(const Exit&, const Exit&) = default;

    uint16_t text = 0;  // A hash; 0 if there is no text.
    Bearing road = {};  // The exit's first link.
  };

  std::span<const Exit> exits() const { return std::span(all_exits).first(exit_count); }

  friend bool operator==(const Marks&, const Marks&) = default;

  uint64_t image_bytes = 0;   // A hash; 0 outside an image.
  uint32_t image_length = 0;  // 0 if it is not known.
  uint8_t image_type = 0;

  In in = In::kNoSign;
  Bearing approach = {};         // Where the driver comes from.
  uint8_t approach_code = 0;     // The stored direction, if the roads give no bearing.
  bool approach_shared = false;  // Another toward name of the record has the same approach.
  // The finding's guidance point, or all points of its toward name.
  uint8_t exit_count = 0;
  std::array<Exit, 7> all_exits = {};
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_MARKS_H_
