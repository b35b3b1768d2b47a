#include "validator/tables/frame_rows.h"

#include <algorithm>

namespace kiwicheck {

bool FrameRows::HasAllRecords() const {
  return decoded().Knows(Subframe::kGuidance) && guidance().frame.From(guidance().tail_at).IsZero();
}

bool FrameRows::HasAllOfTable(size_t kind) const {
  using State = Guidance::Table::State;
  return HasAllRecords() &&
         std::ranges::all_of(guidance().tables, [kind](const Guidance::Table& table) {
           return table.kind != kind || table.state == State::kNoRecords ||
                  table.state == State::kShared ||
                  (table.state == State::kLocated && table.used > 0);
         });
}

const std::vector<uint32_t>& FrameRows::declared_records(uint32_t layout) {
  if (declared_records_.empty()) {
    declared_records_.resize(kMostDeclaredLayouts);
    for (uint32_t i = 0; const Declared::Record& record : guidance().declared.records)
      declared_records_[record.layout->number].push_back(i++);
  }
  return declared_records_[layout];
}

uint32_t FrameRows::RowOfDeclared(uint32_t record) {
  const std::vector<uint32_t>& all =
      declared_records(guidance().declared.records[record].layout->number);
  return static_cast<uint32_t>(std::ranges::lower_bound(all, record) - all.begin());
}

bool FrameRows::HasAllJunctions() {
  if (is_lone() || planned_.map.length == 0 || !HasAllRecords()) return false;
  return decoder_.checker().roads() != nullptr
             ? junctions().complete()
             : decoder_.checker().parcels()[0].state == RoadParcel::State::kVoid;
}

const std::vector<uint32_t>& FrameRows::live_records() {
  if (live_records_) return *live_records_;
  live_records_.emplace();
  for (const Guidance::Record& record : guidance().whole_records()) {
    if (!record.deleted()) live_records_->push_back(guidance().records.IndexOf(record));
  }
  return *live_records_;
}

uint32_t FrameRows::RowOfRecord(uint32_t record) {
  const std::vector<uint32_t>& live = live_records();
  if (live.size() == guidance().whole_count) return record;
  return static_cast<uint32_t>(std::ranges::lower_bound(live, record) - live.begin());
}

const RoadJunctions& FrameRows::junctions() {
  if (junctions_) return *junctions_;
  const RoadNetwork* const roads = decoder_.checker().roads();
  return roads == nullptr ? junctions_.emplace()
                          : junctions_.emplace(roads->home(), planned_.ground().box, guidance());
}

std::optional<Position> FrameRows::PositionOf(const RoadNode& node) const {
  const ReleasePlan& plan = decoder_.target().plan();
  if (!plan.HasPositions()) return std::nullopt;
  return IfOpen(node) ? decoder_.checker().PositionOf(node) : plan.CentreOf(planned_);
}

std::optional<UnitSize> FrameRows::UnitAt(const RoadNode& node) const {
  const ReleasePlan& plan = decoder_.target().plan();
  if (!plan.HasPositions() || !IfOpen(node) || node.parcel->own_scale) return std::nullopt;
  return plan.LevelOf(planned_.id).UnitAt(node.place());
}

std::string_view FrameRows::TextAt(size_t word) {
  const auto [known, is_new] = sign_texts_.try_emplace(word);
  if (is_new) known->second = strings().TextAt(word, format().text_encoding);
  return known->second;
}

}  // namespace kiwicheck
