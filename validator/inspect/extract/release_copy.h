// Writes a release in one file that has the management data of another, and only some of its
// frames. All other blocks and slots are empty, so each frame keeps its parcel and its position.
#ifndef KIWICHECK_VALIDATOR_INSPECT_EXTRACT_RELEASE_COPY_H_
#define KIWICHECK_VALIDATOR_INSPECT_EXTRACT_RELEASE_COPY_H_

#include <map>
#include <optional>
#include <string_view>

#include "validator/decode/release/release_reader.h"
#include "validator/inspect/extract/frame_copies.h"
#include "validator/inspect/extract/skeleton.h"

namespace kiwicheck {

// What the bytes that are left to the maker start with.
inline constexpr std::string_view kSmallReleaseMark = "kiwicheck extract";

struct FrameCopies {
  struct Map {
    ByteList bytes;
    // What its header is to name. The header stays as it is in `bytes` if there is nothing.
    std::optional<Location> names = {};
  };

  // By where they are in the original.
  std::map<ExtentKey, Map> maps;
  std::map<ExtentKey, ByteList> guidance;  // Frames that overlap get zeros, and overlap again.
};

// Faults of the data volume and of the management header are mended, but for the one at `fault`.
ByteList CopyRelease(OpenedTarget& release, const Skeleton& skeleton, const FrameCopies& frames,
                     const std::optional<Location>& fault);

// The bytes of an extent, or zeros if the read fails. The release remembers that.
ByteList BytesOf(OpenedTarget& release, const Location& extent);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_EXTRACT_RELEASE_COPY_H_
