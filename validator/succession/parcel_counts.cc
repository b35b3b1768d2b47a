#include "validator/succession/parcel_counts.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/text.h"
#include "validator/succession/scanner.h"

namespace kiwicheck {

namespace {

// A block has at most this many slots each way, and so has a division.
constexpr uint32_t kMaxSlots = 256;
// Format 2 has only the first three counts.
constexpr size_t kRequiredCounts = 3;
constexpr size_t kCountsOfFormat3 = 6;

// An editor may have put blanks before the label.
template <typename Number>
bool Take(std::string_view& text, std::string_view label, Number& number) {
  text = Trimmed(text);
  return TakeNumber(text, label, number);
}

bool TakePart(std::string_view& text, ParcelCounts& parcel) {
  Place& part = parcel.part.emplace();
  Box& share = parcel.share;
  const Box slot = {{}, {Place::kSlot + 1, Place::kSlot + 1}};
  return Take(text, "/part:", part.x) && Take(text, ",", part.y) &&
         Take(text, "share=", share.low.x) && Take(text, ",", share.low.y) &&
         Take(text, ",", share.high.x) && Take(text, ",", share.high.y) &&
         Box{{}, {kMaxSlots, kMaxSlots}}.Holds(part) && slot.Holds(share.low) &&
         slot.Holds(share.high) && share.Holds(share.low);
}

bool TakeCount(std::string_view& text, const CountKind& kind, GuidanceCounts& counts) {
  return Take(text, Cat(kind.label, "="), counts.*kind.member);
}

// Format 4: any counts, in any order. A later version may add names, so unknown ones are ignored.
bool TakeNamedCounts(std::string_view& text, GuidanceCounts& counts) {
  std::set<std::string_view> taken;
  while (!(text = Trimmed(text)).empty()) {
    const std::string_view name = text.substr(0, text.find_first_of("= \t"));
    const auto* const kind = std::ranges::find(kCountKinds, name, &CountKind::label);
    uint64_t unknown = 0;
    if (!taken.insert(name).second ||
        !(kind == kCountKinds.end() ? Take(text, Cat(name, "="), unknown)
                                    : TakeCount(text, *kind, counts)))
      return false;
  }
  return std::all_of(kCountKinds.begin(), kCountKinds.begin() + kRequiredCounts,
                     [&taken](const CountKind& kind) { return taken.contains(kind.label); });
}

bool TakeFixedCounts(std::string_view& text, GuidanceCounts& counts) {
  for (size_t i = 0; i < kCountsOfFormat3 && (i != kRequiredCounts || !text.empty()); ++i) {
    if (!TakeCount(text, kCountKinds[i], counts)) return false;
  }
  return true;
}

}  // namespace

std::optional<ParcelCounts> ParcelCounts::Parse(std::string_view text, int format) {
  ParcelCounts parcel;
  bool sound =
      Take(text, "level:", parcel.level) && Take(text, "/parcel:", parcel.column) &&
      Take(text, ",", parcel.row) &&
      (text.starts_with('/') ? TakePart(text, parcel)
                             : Take(text, "", parcel.columns) && Take(text, "x", parcel.rows));
  sound = sound && (format >= 4 ? TakeNamedCounts : TakeFixedCounts)(text, parcel.has);
  sound = sound && text.empty() && parcel.columns - 1 < kMaxSlots && parcel.rows - 1 < kMaxSlots &&
          std::max(parcel.column, parcel.row) < kMaxSlots * kMaxSlots * kMaxSlots;
  return sound ? std::optional(parcel) : std::nullopt;
}

std::string ParcelCounts::Line() const {
  std::string line =
      Cat("parcel ", PathText(), " ",
          part ? Cat("share=", share.low.x, ",", share.low.y, ",", share.high.x, ",", share.high.y)
               : Cat(columns, "x", rows));
  for (size_t i = 0; i < kCountKinds.size(); ++i) {
    const uint32_t count = has.*kCountKinds[i].member;
    if (count > 0 || i < kCountsOfFormat3) Append(line, " ", kCountKinds[i].label, "=", count);
  }
  return line;
}

std::string ParcelCounts::PathText() const {
  return Cat("level:", level, "/parcel:", column, ",", row,
             part ? Cat("/part:", part->x, ",", part->y) : "");
}

Ground ParcelCounts::ground() const {
  const Box slots = Box::OfSlots({column, row}, {columns, rows});
  return {level, part ? Box{slots.low + share.low, slots.low + share.high} : slots};
}

GroundIndex IndexOf(const std::vector<ParcelCounts>& parcels) {
  std::vector<Ground> grounds(parcels.size());
  std::ranges::transform(parcels, grounds.begin(), &ParcelCounts::ground);
  return GroundIndex(grounds);
}

}  // namespace kiwicheck
