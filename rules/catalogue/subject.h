// The kinds of thing that rules judge. The decoder counts each, which tells "passed" from "had
// nothing to check" and gives a budget's share its denominator.
#ifndef KIWICHECK_RULES_CATALOGUE_SUBJECT_H_
#define KIWICHECK_RULES_CATALOGUE_SUBJECT_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace kiwicheck {

enum class Subject : uint8_t {
  kRelease,
  kVolume,
  kAddress,
  kManagementRecord,
  kManagement,
  kTable,
  kBlockSet,
  kBlockTable,
  kParcelRecord,
  kSlot,
  kMapFrame,
  kComparedHeader,
  kFileName,
  kNamedFrame,
  kRouteFrame,
  kListedFrame,
  kSubframe,
  kGuidanceFrame,
  kBasicData,
  kLiveRecord,
  kTableEntry,
  kOpaqueTable,
  kExtendedOffset,
  kTowardList,
  kTowardName,
  kGuidancePoint,
  kRouteString,
  kConnectedNode,
  kPatternFrame,
  kPatternEntry,
  kPaletteFrame,
  kPaletteChoice,
  kColorFrame,
  kColorEntry,
  kColorTable,
  kImageFrame,
  kImageEntry,
  kImage,
  kClutImage,
  kLocalClutImage,
  kEmbeddedImage,
  kSizedImage,
  kRouteOffset,
  kVectorImage,
  kPatternRecord,
  kShape,
  kArea,
  kRoute,
  kPairedFrame,
  kRoadFrame,
  kLinkString,
  kNodeReference,
  kConnectedReference,
  kApproach,
  kExit,
  kExitStep,
  kCrossing,
  kFollowedExit,
  kWholePicture,
  kOpaqueSubframe,
  kBaselineParcel,
  kBaselineCount,
  kBaselineVariety,
  kFloor,
  kCoverageLimit,
  kCourse,
  kRecordData,
  kDeclaredList,
  kDeclaredReserved,
  kDeclaredValue,
  kDeclaredOffset,
  kDeclaredImage,
  kDeclaredNode,
  kDeclaredText,
  kDeclaredStringOffset,
  kRow,
  kFaultyFrame,
};
inline constexpr size_t kSubjectCount = static_cast<size_t>(Subject::kFaultyFrame) + 1;

// What every report says was decoded, with the JSON report's keys.
struct DecodedCount {
  std::string_view key;
  std::string_view noun;
  Subject subject;
};
inline constexpr DecodedCount kDecodedCounts[] = {
    {"guidance_frames", "route guidance frame", Subject::kRouteFrame},
    {"basic_data", "basic data record", Subject::kBasicData},
    {"toward_names", "toward name", Subject::kTowardName},
    {"guidance_points", "guidance point", Subject::kGuidancePoint},
    {"connected_nodes", "connected node", Subject::kConnectedNode},
    {"images", "image", Subject::kImage},
    {"shapes", "shape", Subject::kShape},
};

// A plural noun, such as "toward names".
std::string_view NameOf(Subject subject);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_SUBJECT_H_
