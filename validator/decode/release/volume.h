// The data volume (bytes 0-2047) and the first management record.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_VOLUME_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_VOLUME_H_

#include <cstdint>
#include <optional>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/release/release_plan.h"

namespace kiwicheck {

inline constexpr uint64_t kVolumeSize = 4096;
inline constexpr uint64_t kManagementRecordsAt = 2048;

namespace volume {
inline constexpr Field kFormatVersion{"format version", 160, 64, Kind::kText};
inline constexpr Field kDataVersion{"data version", 224, 64, Kind::kText};
inline constexpr Field kTitle{"title", 288, 128, Kind::kText};
inline constexpr Field kMediaVersion{"media version", 424, 32, Kind::kText};
inline constexpr Field kLogicalSector{"logical sector size", 472, 2};
inline constexpr Field kSector{"sector size", 474, 2};
inline constexpr Field kReservedShort{"reserved", 478, 14, Kind::kBytes};
inline constexpr Field kReservedLong{"reserved", 748, 1300, Kind::kBytes};
inline constexpr Layout kLayout{"data volume",
                                {kFormatVersion, kDataVersion, kTitle, kMediaVersion,
                                 kLogicalSector, kSector, kReservedShort, kReservedLong}};
}  // namespace volume

// Whether the start of a file has a release's version text, well-formed or not.
bool LooksLikeRelease(const ByteView& start);

// `start` is the file's first 4,096 bytes, or all of a shorter file. Nothing if the walk cannot go
// on.
std::optional<Sectors> CheckVolume(Context& context, const ByteView& start,
                                   ReleaseIdentity& identity);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_VOLUME_H_
