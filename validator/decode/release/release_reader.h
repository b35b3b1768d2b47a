// Follows a release's addresses: finds named files, keeps extents inside them, and holds the walk
// to its limits.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_READER_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_READER_H_

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/release/release_plan.h"
#include "validator/decode/release/release_source.h"
#include "validator/decode/release/volume.h"

namespace kiwicheck {

// Management records, block records and slots all start like this.
namespace extent_record {
inline constexpr uint64_t kSize = 6;
inline constexpr uint64_t kSizeWithName = 18;
inline constexpr uint32_t kNull = 0xFFFFFFFF;
inline constexpr Field kAddress{"address", 0, 4, Kind::kAddress};
inline constexpr Field kSectors{"size", 4, 2, Kind::kSectors};
inline constexpr Field kFileName{"file name", 6, 12, Kind::kText};

inline constexpr Layout kManagementRecord{"management record", {kAddress, kSectors, kFileName}};
inline constexpr Layout kBlockRecord{"block record", {kAddress, kSectors, kFileName}};
inline constexpr Layout kMapSlot{"map slot", {kAddress, kSectors, kFileName}};
inline constexpr Layout kGuidanceSlot{"guidance slot", {kAddress, kSectors, kFileName}};

inline bool IsEmpty(const ByteView& record) {
  return record[kAddress] == kNull && record[kSectors] == 0;
}
inline Location ExtentOf(const ByteView& record, uint32_t file, const Sectors& sectors) {
  return {file, sectors.OffsetOf(record[kAddress]), record[kSectors] * sectors.logical};
}

// Empty if the record names no file.
inline std::string FileNameOf(const ByteView& record) {
  return record.Has(kFileName) ? record.Sub(kFileName).Text() : "";
}
}  // namespace extent_record

using ExtentKey = std::tuple<uint32_t, uint64_t, uint64_t>;
inline ExtentKey KeyOf(const Location& extent) {
  return {extent.file, extent.offset, extent.length};
}

class ReleaseReader {
 public:
  ReleaseReader(Context& context, ReleaseSource& source, const WalkLimits& limits);

  void set_sectors(Sectors sectors) { sectors_ = sectors; }
  const Sectors& sectors() const { return sectors_; }
  WalkEnd end() const { return end_; }
  bool stopped() const { return end_ != WalkEnd::kDone; }

  // The extent that a record names: in the file that it names if it is long enough to name one,
  // else in `file`. Nothing if the record is null, or has been reported (REL007, REL020).
  std::optional<Location> Locate(const Path& path, const ByteView& record, uint32_t file);

  // For bytes that nothing leads to: whether they are records that are all empty or name an extent
  // of their own file, and at least one does. Other data is most unlikely to be.
  bool LookLikeExtents(const ByteView& records, uint64_t record_size) const;

  enum class Holds : uint8_t { kGuidance, kOther };
  // Whether the extent ends within its file. If not, it is counted toward that file's REL006.
  bool Reach(const Path& path, const Location& named_at, const Location& extent,
             Holds holds = Holds::kOther);
  void ReportLostExtents();
  const std::map<std::string, std::optional<uint32_t>>& names() const { return names_; }
  uint64_t byte_limit() const {
    return std::max(limits_.read_factor * input_bytes_, limits_.read_floor);
  }
  const WalkLimits& limits() const { return limits_; }

  // The view lives in `buffer`. Nothing if the walk has stopped.
  std::optional<ByteView> Read(const Location& extent, std::vector<uint8_t>& buffer);

  ReleaseSource& source() { return source_; }
  void WillRead(const Location& extent) { source_.WillRead(extent.file, extent.offset); }
  // Each is false once its limit has been passed.
  bool ChargeBytes(uint64_t bytes);
  bool ChargeExtent();

 private:
  struct Losses {
    StoredPath path;
    Location named_at;
    Location first;
    std::set<ExtentKey> extents;
  };

  std::optional<uint32_t> FileNamed(const Path& path, const ByteView& name);

  Context& context_;
  ReleaseSource& source_;
  WalkLimits limits_;
  Sectors sectors_;
  WalkEnd end_ = WalkEnd::kDone;
  uint64_t input_bytes_;
  uint64_t charged_bytes_ = 0;
  uint64_t extents_ = 0;
  std::set<uint32_t> files_ = {ReleaseSource::kMainFile};
  std::map<std::string, std::optional<uint32_t>> names_;
  std::map<uint32_t, Losses> losses_;
};

// Makes a buffer hold `extent`, which lies within its file. Nothing if the read fails.
std::optional<ByteView> ReadExtent(ReleaseSource& source, const Location& extent,
                                   std::vector<uint8_t>& buffer);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_READER_H_
