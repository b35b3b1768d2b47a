// REF001, REF002, REF005 and the EXT family, for one guidance frame.

#ifndef KIWICHECK_FUZZ_REFERENCE_EXITS_H_
#define KIWICHECK_FUZZ_REFERENCE_EXITS_H_

#include <optional>
#include <utility>
#include <vector>

#include "fuzz/reference/atlas.h"

namespace reference {

struct Member {
  bool Exists() const { return road != nullptr && number < road->count; }
  const RoadNode& node() const { return road->nodes[static_cast<size_t>(number)]; }
  Spot place() const;
  friend bool operator==(const Member&, const Member&) = default;

  const Parcel* parcel = nullptr;
  const Road* road = nullptr;
  Number number = 0;
};

class Exits {
 public:
  Exits(Data data, Atlas& atlas, const Parcel& home, bool classes_are_codes,
        const Readings& readings, Findings& findings)
      : data_(data),
        atlas_(atlas),
        home_(home),
        classes_are_codes_(classes_are_codes),
        readings_(readings),
        findings_(findings) {}

  // Each takes the position of its record.
  void Record(Number at);
  void Approach(Number at);
  void Point(Number at);

  Member Named(Number word) const { return Find(home_, word, true); }

  Number records_found = 0;
  Number followed = 0;

 private:
  // From worst to best.
  enum Outcome : uint8_t {
    kNotOnBorder,
    kVoid,
    kDangling,
    kElsewhere,
    kUnsound,
    kUnknown,
    kSkips,
    kFollows
  };
  using Step = std::pair<Outcome, Member>;

  // A link that an exit travels.
  struct Leg {
    Member from;
    Number way = 0;
    Number way_at = 0;  // The field that holds it.
  };

  void Course(const std::vector<Leg>& legs, Number last_way_at);
  Member Find(const Parcel& parcel, Number word, bool may_be_code) const;
  bool IsSound(const Member& member);
  bool IsOnBorder(const Member& member) const;
  std::optional<Member> Start(Number at, bool& leaves);
  Step Into(const Parcel& parcel, Number word) const;
  Step Across(const Parcel& base, Spot place, Number word);
  Step Leave(const Parcel& base, Number word);
  // `before` is the connected node before it, or 0.
  Step Take(Number before, Number word);
  // The one way from the present node that leads to the member's place, or 0.
  Number WayTo(const Member& member) const;
  std::vector<Spot> Ahead(Number most) const;

  Data data_;
  Atlas& atlas_;
  const Parcel& home_;
  bool classes_are_codes_;
  const Readings& readings_;
  Findings& findings_;
  std::optional<Member> own_;
  std::optional<Member> approach_;  // The lower node of its link.
  Number approach_way_ = 0;
  Member here_;
  Number ways_ = 0;  // Bit 0 forward, bit 1 backward.
  bool roads_reported_ = false;
};

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_EXITS_H_
