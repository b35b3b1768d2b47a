#include "validator/decode/release/management.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "rules/support/text.h"
#include "validator/decode/release/block.h"

namespace kiwicheck {
namespace {

namespace header {
constexpr uint64_t kSize = 30;
using namespace management_header;
constexpr Field kHasNames =
    Field{"block records name files", 4, 2, Kind::kChoice, "no|yes"}.Bits(0, 0);

constexpr Field kNorth{"north edge", 8, 3, Kind::kAngle, "N|S"};
constexpr Field kSouth{"south edge", 11, 3, Kind::kAngle, "N|S"};
constexpr Field kWest{"west edge", 14, 3, Kind::kAngle, "E|W"};
constexpr Field kEast{"east edge", 17, 3, Kind::kAngle, "E|W"};
constexpr WordsField kLevelSize{{"level record size", 20, 2, Kind::kStride}};
constexpr WordsField kSetSize{{"block set record size", 22, 2, Kind::kStride}};
constexpr WordsField kBlockSize{{"block record size", 24, 2, Kind::kStride}};
constexpr Field kLevels{"level records", 26, 2, Kind::kCount};
constexpr Field kSets{"block set records", 28, 2, Kind::kCount};
constexpr Layout kLayout{"parcel management header",
                         {kReservedFirst, kHasNames, kReservedSecond, kNorth, kSouth, kWest, kEast,
                          kLevelSize, kSetSize, kBlockSize, kLevels, kSets}};
}  // namespace header

constexpr Field kLevelNumber = Field{"level", 0, 2, Kind::kSigned}.Bits(15, 10);

namespace level_record {
constexpr uint64_t kLeastSize = 40;
constexpr Field kMapFrames =
    Field{"basic sub-frames of a map frame", 2, 2, Kind::kCount}.Bits(15, 12);
constexpr Field kBasic = Field{"basic sub-frames", 2, 2, Kind::kCount}.Bits(7, 4);
constexpr Field kExtended = Field{"extended sub-frames", 2, 2, Kind::kCount}.Bits(3, 0);
constexpr Field kSetRows{"block set rows", 24, 1, Kind::kLessOne};
constexpr Field kSetColumns{"block set columns", 25, 1, Kind::kLessOne};
constexpr Field kBlockRows{"block rows", 26, 1, Kind::kLessOne};
constexpr Field kBlockColumns{"block columns", 27, 1, Kind::kLessOne};
constexpr Field kParcelRows{"parcel rows", 28, 1, Kind::kLessOne};
constexpr Field kParcelColumns{"parcel columns", 29, 1, Kind::kLessOne};
constexpr WordsField kSets{{"offset to the block set records", 36, 2, Kind::kOffset}};
constexpr WordsField kConnectionSize{{"connection record size", 38, 2, Kind::kStride}};
constexpr Field kClasses = Field{"road display classes", 40, 2, Kind::kLessOne}.Bits(13, 10);
constexpr uint64_t kCodesAt = 42;
constexpr Layout kLayout = Layout{
    "level record",
    {kLevelNumber,
     kMapFrames,
     kBasic,
     kExtended,
     kSetRows,
     kSetColumns,
     kBlockRows,
     kBlockColumns,
     kParcelRows,
     kParcelColumns,
     {"division 1 rows", 30, 1, Kind::kLessOne},
     {"division 1 columns", 31, 1, Kind::kLessOne},
     {"division 2 rows", 32, 1, Kind::kLessOne},
     {"division 2 columns", 33, 1, Kind::kLessOne},
     {"division 3 rows", 34, 1, Kind::kLessOne},
     {"division 3 columns", 35, 1, Kind::kLessOne},
     kSets,
     kConnectionSize,
     kClasses}}.Repeated(header::kLevels);
}  // namespace level_record

namespace set_record {
constexpr uint64_t kLeastSize = 10;
constexpr Field kNumber = Field{"number in the level", 0, 2}.Bits(7, 0);
constexpr WordsField kOffset{{"offset to the block table", 2, 4, Kind::kOffset}};
constexpr WordsField kSize{{"size of the block table", 6, 4, Kind::kSize}};
constexpr Layout kLayout =
    Layout{"block set record", {kLevelNumber, kNumber, kOffset, kSize}}.Repeated(header::kSets);
}  // namespace set_record

Grid GridAt(const ByteView& record, uint64_t at) {
  return {record.U8(at + 1) + 1, record.U8(at) + 1};
}

int32_t AngleOf(uint32_t stored) {
  constexpr uint32_t kSouthOrWest = 0x800000;
  const auto size = static_cast<int32_t>(stored & (kSouthOrWest - 1));
  return (stored & kSouthOrWest) != 0 ? -size : size;
}

Area AreaOf(const ByteView& frame) {
  return {AngleOf(frame[header::kNorth]), AngleOf(frame[header::kSouth]),
          AngleOf(frame[header::kWest]), AngleOf(frame[header::kEast])};
}

Level ReadLevel(const ByteView& record, const Area& area) {
  const uint64_t parcels_at = level_record::kParcelRows.at;
  Level level = {{record.Signed(kLevelNumber), area, GridAt(record, level_record::kSetRows.at),
                  GridAt(record, level_record::kBlockRows.at), GridAt(record, parcels_at)},
                 {record[level_record::kBasic], record[level_record::kExtended]},
                 {},
                 record[level_record::kConnectionSize].bytes(),
                 {GridAt(record, parcels_at + 2), GridAt(record, parcels_at + 4),
                  GridAt(record, parcels_at + 6)}};
  if (!record.Has(level_record::kClasses)) return level;
  const uint32_t classes = record[level_record::kClasses] + 1;
  for (uint64_t i = 0; i < classes && record.Has(level_record::kCodesAt + i * 2, 2); ++i) {
    level.display_classes.push_back(
        static_cast<uint16_t>(record.U16(level_record::kCodesAt + i * 2)));
  }
  return level;
}

class ManagementChecker {
 public:
  ManagementChecker(ReleaseWalk& walk, const ByteView& frame)
      : walk_(walk),
        context_(walk.context()),
        frame_(frame),
        level_size_(frame[header::kLevelSize].bytes()),
        set_size_(frame[header::kSetSize].bytes()),
        block_size_(frame[header::kBlockSize].bytes()),
        used_block_size_(frame[header::kHasNames] != 0 ? extent_record::kSizeWithName
                                                       : extent_record::kSize) {}

  void Check(const Path& path) {
    context_.Count(Subject::kManagement);
    context_.Observe(path, header::kLayout, frame_.Sub(0, header::kSize));

    context_.RequireZero("REL015", path, frame_, header::kReservedFirst);
    context_.RequireZero("REL015", path, frame_, header::kReservedSecond);
    if (!CheckRecordSizes(path) || !CheckCounts(path)) {
      context_.Skip(Unchecked::kUnreachableParts);
      return;
    }
    CheckArea(path);
    for (uint32_t i = 0; i < frame_[header::kLevels] && !walk_.reader().stopped(); ++i) {
      CheckLevel(frame_.Sub(header::kSize + i * level_size_, level_size_));
    }
    if (!sets_reported_ && !walk_.reader().stopped()) CheckLeftOver(path);
  }

 private:
  using Range = std::pair<uint64_t, uint64_t>;
  // A block set without a table, whose offset could lead to one.
  struct Sizeless {
    StoredPath path;
    Location size_field;
    ByteView table;
    GridKey key;
  };

  void CheckArea(const Path& path) {
    const Area area = AreaOf(frame_);
    if (area.IsPossible()) return;
    const auto degrees = [](int32_t angle) {
      const int64_t thousandths = std::abs(angle) * int64_t{1000} / Area::kDegree;
      return Cat(thousandths / 1000, ".", Cat(1000 + thousandths % 1000).substr(1),
                 angle < 0 ? " S" : " N");
    };
    context_.Report(
        "REL023", path,
        frame_.Sub(header::kNorth.at, header::kNorth.width + header::kSouth.width).location(),
        "the area's {t}; the north edge must lie north of the south edge, and both within 90 "
        "degrees of the equator",
        Cat("north edge is ", degrees(area.north), ", and its south edge ", degrees(area.south)));
  }

  bool CheckRecordSizes(const Path& path) {
    bool usable = true;
    const auto require = [&](const WordsField& field, uint64_t least) {
      if (frame_[field].bytes() >= least) return;
      context_.Report("REL009", path, frame_.At(field),
                      "the {t} is {} bytes; it must be at least {}", field.name,
                      frame_[field].bytes(), least);
      usable = false;
    };
    require(header::kLevelSize, level_record::kLeastSize);
    require(header::kSetSize, set_record::kLeastSize);
    require(header::kBlockSize, used_block_size_);
    return usable;
  }

  // False if the level records cannot be read.
  bool CheckCounts(const Path& path) {
    const uint64_t levels_end = header::kSize + frame_[header::kLevels] * level_size_;
    const uint64_t sets_size = frame_[header::kSets] * set_size_;
    context_.Count(Subject::kTable);
    if (levels_end > frame_.size()) {
      context_.Report(
          "REL010", path, frame_.At(header::kLevels),
          "{} level record{s} of {} bytes would end at byte {}; the parcel management frame has {}",
          frame_[header::kLevels], level_size_, levels_end, frame_.size());
      return false;
    }
    sets_reported_ = !frame_.Has(levels_end, sets_size);
    if (sets_reported_) {
      context_.Report("REL010", path, frame_.At(header::kSets),
                      "{} block set record{s} of {} bytes would end at byte {} or later; the "
                      "parcel management frame has {}",
                      frame_[header::kSets], set_size_, levels_end + sets_size, frame_.size());
    }
    return true;
  }

  void CheckLevel(const ByteView& record) {
    const Level& grids = walk_.AddLevel(ReadLevel(record, AreaOf(frame_)));
    if (walk_.reader().limits().levels_only) return;
    const int32_t number = grids.number;
    const Path path(kRootPath, "level", number);
    context_.Observe(path, level_record::kLayout, record, frame_.position());

    const Words offset = record[level_record::kSets];
    const uint64_t size = grids.block_sets.size() * set_size_;
    context_.Count(Subject::kTable);
    if (offset.null() || !frame_.Has(offset.bytes(), size)) {
      if (!sets_reported_)
        ReportTable(path, record.At(level_record::kSets), "level's list of block sets", offset,
                    size);
      context_.Skip(Unchecked::kUnreachableParts);
      damaged_ = true;
      walk_.plan().hidden.levels.insert(std::get<0>(walk_.KeyInLevel({})));
      return;
    }
    if (!walk_.reader().ChargeBytes(size)) return;
    owned_.emplace_back(offset.bytes(), offset.bytes() + size);
    first_set_ = std::min(first_set_, offset.bytes());
    const size_t earlier_frames = walk_.plan().frames.size();
    for (uint32_t i = 0; i < grids.block_sets.size(); ++i) {
      const ByteView set = frame_.Sub(offset.bytes() + i * set_size_, set_size_);
      const Path set_path(path, "block-set", i);
      context_.Count(Subject::kBlockSet);
      context_.Observe(set_path, set_record::kLayout, set, frame_.position());
      // The number has 8 bits, and a level can have more block sets than that.
      if (set.Signed(kLevelNumber) != number ||
          set[set_record::kNumber] != (i & set_record::kNumber.max())) {
        damaged_ = true;
        context_.Report("REL012", set_path, set.At(kLevelNumber),
                        "the record says level {}, number {}; its place is level {}, number {}",
                        set.Signed(kLevelNumber), set[set_record::kNumber], number,
                        i & set_record::kNumber.max());
      }
      CheckBlockTable(set_path, set, grids, grids.block_sets.PositionOf(i));
    }
    if (record[level_record::kMapFrames] == 0 && walk_.plan().frames.size() > earlier_frames) {
      context_.Report("REL024", path, record.At(level_record::kMapFrames),
                      "the level has route guidance, but counts 0 basic sub-frames of a map frame; "
                      "expected 1 or more, since the first holds the roads");
    }
  }

  void ReportTable(const Path& path, const Spot& where, const char* what, Words offset,
                   uint64_t size) {
    if (offset.null()) {
      context_.Report("REL010", path, where, "the {t} needs {} bytes, but its offset is null", what,
                      size);
    } else {
      context_.Report("REL010", path, where,
                      "the {t} runs from byte {} to {}; the parcel management frame has {}", what,
                      offset.bytes(), offset.bytes() + size, frame_.size());
    }
  }

  void CheckBlockTable(const Path& path, const ByteView& set, const Level& grids,
                       GridPosition position) {
    const Words offset = set[set_record::kOffset];
    const uint64_t size = set[set_record::kSize].bytes();
    if (size == 0 || (offset.null() && set[set_record::kSize].null())) {
      const uint64_t whole = grids.blocks.size() * block_size_;
      if (offset.stored() != 0 && frame_.Has(offset.bytes(), whole) &&
          walk_.reader().ChargeExtent())
        sizeless_.push_back({StoredPath(path), set.At(set_record::kSize),
                             frame_.Sub(offset.bytes(), whole), walk_.KeyInLevel(position)});
      return;
    }
    owned_.emplace_back(offset.bytes(), offset.bytes() + size);
    context_.Count(Subject::kTable);
    context_.Count(Subject::kBlockTable);
    if (!frame_.Has(offset.bytes(), size)) {
      ReportTable(path, set.Sub(set_record::kOffset.at, 8).location(), "block table", offset, size);
    } else if (size != grids.blocks.size() * block_size_) {
      context_.Report("REL011", path, set.At(set_record::kSize),
                      "the block table has {} bytes; with {} block{s} of {} bytes it must have {}",
                      size, grids.blocks.size(), block_size_, grids.blocks.size() * block_size_);
    } else {
      CheckBlocks(path, frame_.Sub(offset.bytes(), size), grids, position);
      return;
    }
    context_.Skip(Unchecked::kUnreachableParts);
    LeaveUnread(position);
    walk_.plan().hidden.sets.insert(walk_.KeyInLevel(position));
    damaged_ = true;
  }

  // After the ranges have been sorted and merged.
  bool IsOwned(const ByteView& bytes) const {
    const uint64_t start = bytes.position() - frame_.position();
    const auto next =
        std::partition_point(owned_.begin(), owned_.end(),
                             [start](const Range& range) { return range.second <= start; });
    return next != owned_.end() && next->first < start + bytes.size();
  }

  // Block set records and block tables that nothing else accounts for hold guidance unseen.
  void CheckLeftOver(const Path& path) {
    if (damaged_) return;
    owned_.emplace_back(0, header::kSize + frame_[header::kLevels] * level_size_);
    std::sort(owned_.begin(), owned_.end());
    for (size_t i = 1; i < owned_.size(); ++i)
      owned_[i].second = std::max(owned_[i].second, owned_[i - 1].second);
    for (uint32_t i = 0; i < frame_[header::kSets] && frame_.Has(first_set_, (i + 1) * set_size_);
         ++i) {
      const ByteView set = frame_.Sub(first_set_ + i * set_size_, set_size_);
      const uint64_t table = set[set_record::kOffset].bytes();
      const uint64_t size = set[set_record::kSize].bytes();
      if (IsOwned(set) || size == 0 || !frame_.Has(table, size)) continue;
      context_.Report("REL012", path, set.At(kLevelNumber),
                      "block set record {} of the {} counted has a block table, but is in no "
                      "level's grid; it says level {}, number {}",
                      i, frame_[header::kSets], set.Signed(kLevelNumber), set[set_record::kNumber]);
      context_.Skip(Unchecked::kUnreachableParts);
      walk_.plan().hidden.everything = true;
      return;
    }
    for (const Sizeless& set : sizeless_) {
      if (IsOwned(set.table) || !walk_.reader().ChargeBytes(set.table.size()) ||
          !walk_.reader().LookLikeExtents(set.table, block_size_))
        continue;
      context_.Count(Subject::kBlockTable);
      context_.Report("REL011", set.path, set.size_field,
                      "the block table has size 0, but its offset leads to one of {} bytes that "
                      "names blocks and belongs to no other set",
                      set.table.size());
      context_.Skip(Unchecked::kUnreachableParts);
      walk_.plan().unread_sets.insert(set.key);
      walk_.plan().hidden.sets.insert(set.key);
    }
  }

  void LeaveUnread(GridPosition set) {
    if (walk_.reader().ChargeExtent()) walk_.plan().unread_sets.insert(walk_.KeyInLevel(set));
  }

  void CheckBlocks(const Path& set_path, const ByteView& table, const Level& grids,
                   GridPosition set_position) {
    ReleaseReader& reader = walk_.reader();
    if (!walk_.VisitTable(table.location())) {
      LeaveUnread(set_position);
      return;
    }
    if (!reader.ChargeBytes(table.size())) return;
    const auto record_at = [&](size_t i) { return table.Sub(i * block_size_, used_block_size_); };
    std::vector<Location> unvisited(grids.blocks.size());
    for (size_t i = 0; i < unvisited.size(); ++i) {
      const Location block =
          extent_record::ExtentOf(record_at(i), frame_.location().file, reader.sectors());
      if (block.length > 0 && !walk_.HasVisitedBlock(block)) unvisited[i] = block;
    }
    reader.source().ForEachBlock(
        unvisited,
        [slots = grids.parcels.size(), sectors = reader.sectors()](const ByteView& block) {
          return MapHeadersIn(block, slots, sectors);
        },
        [&](size_t i) {
          CheckBlockRecord(Path(set_path, "block", i), record_at(i),
                           grids.blocks.Within(set_position, static_cast<uint32_t>(i)));
          return !reader.stopped();
        });
  }

  void CheckBlockRecord(const Path& path, const ByteView& record, GridPosition position) {
    ReleaseReader& reader = walk_.reader();
    context_.Observe(path, extent_record::kBlockRecord, record);
    if (extent_record::IsEmpty(record)) return;
    walk_.plan().map_lists[walk_.KeyInLevel(position)] = {};
    const std::optional<Location> block = reader.Locate(path, record, frame_.location().file);
    const bool reached = block && reader.Reach(path, record.location(), *block);
    if (!reached) walk_.plan().hidden.blocks.insert(walk_.KeyInLevel(position));
    if (!reader.ChargeExtent() || !reached || !walk_.VisitBlock(*block)) return;
    if (const std::optional<ByteView> bytes = reader.Read(*block, buffer_))
      CheckBlock(walk_, path, *bytes, position);
  }

  ReleaseWalk& walk_;
  Context& context_;
  const ByteView frame_;
  const uint64_t level_size_;
  const uint64_t set_size_;
  const uint64_t block_size_;
  const uint64_t used_block_size_;
  bool sets_reported_ = false;
  bool damaged_ = false;
  uint64_t first_set_ = frame_.size();
  std::vector<Range> owned_;
  std::vector<Sizeless> sizeless_;
  std::vector<uint8_t> buffer_;
};

}  // namespace

void CheckManagementFrame(ReleaseWalk& walk, const Path& path, const ByteView& frame) {
  ManagementChecker(walk, frame).Check(path);
}

}  // namespace kiwicheck
