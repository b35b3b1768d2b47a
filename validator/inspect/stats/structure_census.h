// The sizes, gaps and starts of a release's sub-frames, records and tables. A field or a padding
// that kiwicheck does not know of shows here.

#ifndef KIWICHECK_VALIDATOR_INSPECT_STATS_STRUCTURE_CENSUS_H_
#define KIWICHECK_VALIDATOR_INSPECT_STATS_STRUCTURE_CENSUS_H_

#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <string_view>
#include <tuple>
#include <vector>

#include "validator/decode/guidance/table_kinds.h"
#include "validator/decode/release/route_frame.h"
#include "validator/inspect/stats/histogram.h"

namespace kiwicheck {

// The bits of an opaque table's records are shown only if it has this many different records.
inline constexpr size_t kLeastDifferentRecords = 20;

class StructureCensus {
 public:
  void Add(const DecodedFrame& decoded, int32_t level);
  void Add(const StructureCensus& other);
  void AddTo(std::vector<Distribution>& distributions) const;

 private:
  struct Sizes : Histogram {
    Sizes() : Histogram(Scale::kStructure) {}
  };
  struct OfSubframe {
    Subframe read_as = Subframe::kOpaque;
    uint64_t present = 0;
    Histogram bytes{Histogram::Scale::kRanges};
    Sizes start;
    std::map<std::string_view, uint64_t> looks;
  };
  // The records of an opaque table, where its bytes divide by its count into one size.
  struct OfRecordSize {
    uint64_t records = 0;
    std::vector<uint64_t> bits_set;
    std::set<uint64_t> different;  // Hashes of some of the records.
  };
  struct OfTable {
    Sizes bytes_per_record;
    Sizes bytes_left_over;
    Sizes start;
    Sizes gap_after;
    std::map<uint32_t, OfRecordSize> by_size;
  };

  void AddRecord(const Guidance& guidance, const Guidance::Record& record);
  static void AddOpaque(OfTable& table, const ByteView& bytes, uint32_t count);
  void AddTables(std::vector<Distribution>& distributions) const;

  std::map<int32_t, uint64_t> frames_;  // By level.
  std::map<std::tuple<int32_t, bool, uint32_t>, OfSubframe> subframes_;
  std::array<OfTable, kTableKinds.size()> tables_;
  Sizes record_starts_;
  Sizes record_sizes_;
  Sizes image_starts_;
  Sizes tails_;
  // For each bit of a record's flags: where it is clear, and where it is set.
  std::array<std::array<Sizes, 2>, 16> gap_after_header_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_STATS_STRUCTURE_CENSUS_H_
