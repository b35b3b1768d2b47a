#include "rules/catalogue/subject.h"

#include <string_view>

namespace kiwicheck {

std::string_view NameOf(Subject subject) {
  switch (subject) {
    case Subject::kRelease: return "releases";
    case Subject::kVolume: return "data volumes";
    case Subject::kAddress: return "addresses";
    case Subject::kManagementRecord: return "parcel management records";
    case Subject::kManagement: return "parcel management frames";
    case Subject::kTable: return "management tables and lists";
    case Subject::kBlockSet: return "block set records";
    case Subject::kBlockTable: return "block tables";
    case Subject::kParcelRecord: return "parcel records";
    case Subject::kSlot: return "parcel slots";
    case Subject::kMapFrame: return "map frames";
    case Subject::kComparedHeader: return "map headers compared with a guidance list";
    case Subject::kFileName: return "file names";
    case Subject::kNamedFrame: return "route guidance frames named";
    case Subject::kRouteFrame: return "route guidance frames";
    case Subject::kListedFrame: return "route guidance frames named by a list";
    case Subject::kSubframe: return "sub-frame entries";
    case Subject::kGuidanceFrame: return "guidance frames";
    case Subject::kBasicData: return "basic data records";
    case Subject::kLiveRecord: return "live basic data records";
    case Subject::kTableEntry: return "table offsets";
    case Subject::kOpaqueTable: return "opaque tables";
    case Subject::kExtendedOffset: return "extended data offsets";
    case Subject::kTowardList: return "toward name lists";
    case Subject::kTowardName: return "toward names";
    case Subject::kGuidancePoint: return "guidance points";
    case Subject::kRouteString: return "route information names";
    case Subject::kConnectedNode: return "connected nodes";
    case Subject::kPatternFrame: return "pattern frames";
    case Subject::kPatternEntry: return "pattern sub-frame entries";
    case Subject::kPaletteFrame: return "palette set frames";
    case Subject::kPaletteChoice: return "color table numbers in palette sets";
    case Subject::kColorFrame: return "color table frames";
    case Subject::kColorEntry: return "color table entries";
    case Subject::kColorTable: return "color tables";
    case Subject::kImageFrame: return "image data frames";
    case Subject::kImageEntry: return "image entries";
    case Subject::kImage: return "images";
    case Subject::kClutImage: return "CLUT images";
    case Subject::kLocalClutImage: return "CLUT images with local color tables";
    case Subject::kEmbeddedImage: return "embedded images";
    case Subject::kSizedImage: return "embedded images that state a size";
    case Subject::kRouteOffset: return "route offsets";
    case Subject::kVectorImage: return "vector images";
    case Subject::kPatternRecord: return "pattern records";
    case Subject::kShape: return "shapes";
    case Subject::kArea: return "areas";
    case Subject::kRoute: return "routes";
    case Subject::kPairedFrame: return "route guidance frames with one map frame";
    case Subject::kRoadFrame: return "road frames";
    case Subject::kLinkString: return "link strings";
    case Subject::kNodeReference: return "node references";
    case Subject::kConnectedReference: return "connected node references";
    case Subject::kApproach: return "approaches on roads";
    case Subject::kExit: return "exits walked";
    case Subject::kExitStep: return "steps of exits";
    case Subject::kCrossing: return "steps across a border";
    case Subject::kFollowedExit: return "exits followed to their end";
    case Subject::kWholePicture: return "embedded pictures checked to their end";
    case Subject::kOpaqueSubframe: return "sub-frames other than guidance and pattern";
    case Subject::kBaselineParcel: return "parcels of a baseline of format 2 or later";
    case Subject::kBaselineCount: return "totals of a baseline of format 2 or later";
    case Subject::kBaselineVariety:
      return "kinds of value of which a baseline of format 4 has 20 or more";
    case Subject::kCoverageLimit: return "limits of the policy on coverage";
    case Subject::kFloor: return "floors of the policy";
    case Subject::kCourse: return "approaches on roads, and exits followed to their end";
    case Subject::kRecordData: return "tables and extended offsets in bounds";
    case Subject::kDeclaredList: return "declared tables and strings";
    case Subject::kDeclaredReserved: return "declared reserved fields";
    case Subject::kDeclaredValue: return "declared fields with legal values";
    case Subject::kDeclaredOffset: return "declared offsets";
    case Subject::kDeclaredImage: return "declared image IDs";
    case Subject::kDeclaredNode: return "declared nodes that were looked up";
    case Subject::kDeclaredText: return "declared texts";
    case Subject::kDeclaredStringOffset: return "offsets to declared strings";
    case Subject::kRow: return "rows that it applies to";
    case Subject::kFaultyFrame: return "frames with errors";
  }
  return {};
}

}  // namespace kiwicheck
