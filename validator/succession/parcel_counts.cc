#include "validator/succession/parcel_counts.h"

#include <algorithm>
#include <charconv>
#include <optional>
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

}  // namespace

std::optional<ParcelCounts> ParcelCounts::Parse(std::string_view text) {
  ParcelCounts parcel;
  bool sound =
      Take(text, "level:", parcel.level) && Take(text, "/parcel:", parcel.column) &&
      Take(text, ",", parcel.row) &&
      (text.starts_with('/') ? TakePart(text, parcel)
                             : Take(text, "", parcel.columns) && Take(text, "x", parcel.rows));
  for (size_t i = 0; i < kCountKinds.size() && (i != kRequiredCounts || !text.empty()); ++i)
    sound = sound && Take(text, kCountKinds[i].label, parcel.*kCountKinds[i].member);
  sound = sound && text.empty() && parcel.columns - 1 < kMaxSlots && parcel.rows - 1 < kMaxSlots &&
          std::max(parcel.column, parcel.row) < kMaxSlots * kMaxSlots * kMaxSlots;
  return sound ? std::optional(parcel) : std::nullopt;
}

std::string ParcelCounts::Line() const {
  std::string line =
      Cat("parcel ", PathText(), " ",
          part ? Cat("share=", share.low.x, ",", share.low.y, ",", share.high.x, ",", share.high.y)
               : Cat(columns, "x", rows));
  for (const CountKind& count : kCountKinds) Append(line, " ", count.label, this->*count.member);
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
