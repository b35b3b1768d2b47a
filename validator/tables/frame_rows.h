// What the tables of one decoded frame are read from. Whatever takes work is worked out when a
// column first asks for it.

#ifndef KIWICHECK_VALIDATOR_TABLES_FRAME_ROWS_H_
#define KIWICHECK_VALIDATOR_TABLES_FRAME_ROWS_H_

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/decode/guidance/sign_texts.h"
#include "validator/engine/frame_decoder.h"
#include "validator/tables/junctions.h"

namespace kiwicheck {

class FrameRows {
 public:
  // The decoder has just decoded the frame, and must not decode another while this is used.
  FrameRows(FrameDecoder& decoder, const PlannedFrame& planned)
      : decoder_(decoder), planned_(planned), parcel_(planned.id) {}

  const PlannedFrame& planned() const { return planned_; }
  const DecodedFrame& decoded() const { return decoder_.decoded(); }
  const Guidance& guidance() const { return decoded().guidance; }
  const FormatOptions& format() const { return decoder_.format(); }
  bool is_lone() const { return decoder_.target().target().frame_kind().has_value(); }
  // The parcel's path; the root for a lone frame.
  const Path& path() const { return is_lone() ? kRootPath : parcel_.get(); }

  // Whether the frame holds no more of these than were decoded.
  bool HasAllRecords() const;
  bool HasAllOfTable(size_t kind) const;
  bool HasAllImages() const {
    return decoded().PresenceIs(Subframe::kPattern, Presence::kAbsent) ||
           decoded().pattern.images_known;
  }
  bool HasAllJunctions();

  // Indexes into the guidance frame's records.
  const std::vector<uint32_t>& live_records();
  uint32_t RowOfRecord(uint32_t record);
  const RoadJunctions& junctions();
  // Indexes into the declared records, for a layout's number.
  const std::vector<uint32_t>& declared_records(uint32_t layout);
  uint32_t RowOfDeclared(uint32_t record);

  // The node's position, or else the parcel's centre, as findings have it.
  std::optional<Position> PositionOf(const RoadNode& node) const;
  // Nothing where places cannot be turned into metres.
  std::optional<UnitSize> UnitAt(const RoadNode& node) const;

  bool HasText(size_t word) { return strings().Has(word); }
  // These texts live as long as this object.
  std::string_view TextAt(size_t word);
  std::string_view Keep(std::string text) { return *texts_.insert(std::move(text)).first; }

 private:
  const SignTexts& strings() { return strings_ ? *strings_ : strings_.emplace(guidance()); }

  FrameDecoder& decoder_;
  const PlannedFrame& planned_;
  ParcelPath parcel_;
  std::optional<std::vector<uint32_t>> live_records_;
  std::optional<RoadJunctions> junctions_;
  std::optional<SignTexts> strings_;
  std::vector<std::vector<uint32_t>> declared_records_;
  std::map<size_t, std::string> sign_texts_;
  // By string offset.
  std::set<std::string> texts_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_FRAME_ROWS_H_
