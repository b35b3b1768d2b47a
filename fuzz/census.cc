#include "fuzz/census.h"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "fuzz/common/require.h"
#include "rules/support/text.h"

namespace kiwicheck::fuzz {

namespace {

// Each subject, and the layouts of which the observer hears one for it.
constexpr auto kRecordsOfSubjects = std::to_array<std::pair<Subject, std::string_view>>({
    {Subject::kManagementRecord, "management record"},
    {Subject::kManagement, "parcel management header"},
    {Subject::kBlockSet, "block set record"},
    {Subject::kParcelRecord, "parcel record"},
    {Subject::kSlot, "map slot"},
    {Subject::kSlot, "guidance slot"},
    {Subject::kSlot, "slot of a divided parcel"},
    {Subject::kSubframe, "sub-frame entry"},
    {Subject::kTableEntry, "table entry"},
    {Subject::kExtendedOffset, "extended data entry"},
    {Subject::kTowardName, "toward name"},
    {Subject::kGuidancePoint, "guidance point"},
    {Subject::kConnectedNode, "connected node"},
    {Subject::kPatternEntry, "pattern sub-frame entry"},
    {Subject::kPaletteFrame, "palette set table"},
    {Subject::kColorFrame, "color table directory"},
    {Subject::kColorEntry, "color table entry"},
    {Subject::kColorTable, "color table"},
    {Subject::kImageFrame, "image directory"},
    {Subject::kImageEntry, "image entry"},
    {Subject::kImage, "image"},
    {Subject::kRouteOffset, "route entry"},
    {Subject::kShape, "shape"},
    {Subject::kRoute, "route"},
});

// The first and the last bit of a field, counted from the record's first.
std::pair<int, int> BitsOf(const Field& field) {
  const int end = (field.at + field.width) * 8;
  return field.is_number() ? std::pair(end - 1 - field.high, end - 1 - field.low)
                           : std::pair(field.at * 8, end - 1);
}

void RequireApart(const Layout& layout) {
  for (const Field& field : layout.fields()) {
    const std::pair<int, int> bits = BitsOf(field);
    const auto meets = [&bits](const Field& other) {
      return BitsOf(other).first <= bits.second && bits.first <= BitsOf(other).second;
    };
    Require(bits.first >= field.at * 8 && std::ranges::count_if(layout.fields(), meets) == 1,
            "a field lies in its word, and shares no bit with another");
  }
}

}  // namespace

void Census::AddRecord(const Layout& layout, const ByteView& bytes) {
  if (records_[&layout]++ == 0) RequireApart(layout);
  for (const Field& field : layout.fields()) {
    if (bytes.Has(field))
      bits_in_fields_ += static_cast<uint64_t>(BitsOf(field).second - BitsOf(field).first + 1);
  }
  // Only the first four color tables of a set have a name.
  if (bytes.size() > 4 && layout.name() == std::string_view("palette set"))
    bytes_without_fields_ += bytes.size() - 4;
}

void Census::AddRange(Use use, const ByteView& bytes) {
  Require(!bytes.empty(), "an unchecked range has a byte");
  ++ranges_[use];
  bytes_[use] += bytes.size();
}

void Census::Check(const Tally& tally) const {
  decltype(Tally::seen) heard;
  for (const auto& entry : records_) {
    for (const auto& row : kRecordsOfSubjects)
      heard[row.first] += row.second == entry.first->name() ? entry.second : 0;
  }
  for (const auto& row : kRecordsOfSubjects) {
    if (heard[row.first] != tally.seen[row.first])
      Require(false, Cat("the observer hears of all ", NameOf(row.first)).c_str());
  }
  for (const Use use : {Use::kOpaque, Use::kPadding, Use::kUnreferenced})
    Require(bytes_[use] == tally.bytes[use], "the observer hears of every unchecked byte");
  uint64_t opaque = 0;
  using enum Unchecked;
  for (const Unchecked what :
       {kTables, kStringFrames, kShapeFrames, kExtendedFrames, kExtendedData, kImageContents,
        kLargePictures, kUnsupportedPictures, kDeletedRecords})
    opaque += tally.unchecked[what];
  Require(ranges_[Use::kOpaque] == opaque, "every opaque range is counted with its reason");
  Require(ranges_[Use::kUnreadable] + tally.fired["REL016"] == tally.unchecked[kUnreadableRanges],
          "every unreadable range is counted");
}

void Census::CheckLoneFrame(const Tally& tally) const {
  Require(bytes_[Use::kUnreadable] == tally.bytes[Use::kUnreadable],
          "the observer hears of every unreadable byte");
  // A deleted record's table entries are not shown, and the padding of a CLUT image shows as runs.
  if (tally.errors > 0 || tally.fired["GUI013"] > 0) return;
  const uint64_t checked = tally.bytes[Use::kChecked] - bytes_without_fields_;
  Require(bits_in_fields_ >= checked * 8 &&
              bits_in_fields_ <= (checked + tally.bytes[Use::kPadding]) * 8,
          "every checked bit of a sound frame lies in one field");
}

}  // namespace kiwicheck::fuzz
