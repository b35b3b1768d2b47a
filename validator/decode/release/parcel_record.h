// A parcel record, which starts a block's buffer or stands in it for a divided parcel.
//
//   | division type, list type | offset to the guidance list | map slots... | guidance slots...
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_PARCEL_RECORD_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_PARCEL_RECORD_H_

#include <cstdint>

#include "validator/decode/release/release_reader.h"

namespace kiwicheck {

namespace parcel_record {

inline constexpr uint64_t kRecordSize = 4;
inline constexpr Field kDivision = Field{"division type", 0, 2}.Bits(9, 8);
inline constexpr Field kListType = Field{"list type", 0, 2}.Bits(7, 0);
inline constexpr WordsField kGuidanceList{{"offset to the guidance list", 2, 2, Kind::kOffset}};
inline constexpr Layout kRecord{"parcel record", {kDivision, kListType, kGuidanceList}};

// In the slot of a divided parcel. It counts from the buffer's start.
inline constexpr WordsField kNestedOffset{
    {"offset to the divided parcel's record", 0, 4, Kind::kOffset}};

// 0 for an unknown type.
inline uint64_t SlotSize(uint32_t list_type) {
  switch (list_type) {
    case 0: return 6;
    case 1:
    case 2: return 8;
    case 100: return extent_record::kSizeWithName;
    default: return 0;
  }
}

// Whether the offset says that the record's one list holds guidance.
inline bool HasOnlyGuidance(const ByteView& record) {
  return record[kGuidanceList].stored() == 0 || record[kGuidanceList].bytes() == kRecordSize;
}

}  // namespace parcel_record

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_PARCEL_RECORD_H_
