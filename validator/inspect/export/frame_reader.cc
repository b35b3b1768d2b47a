#include "validator/inspect/export/frame_reader.h"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/status.h"
#include "rules/support/text.h"
#include "validator/decode/guidance/sign_texts.h"
#include "validator/decode/pattern/color_tables.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/engine/embedded_pictures.h"
#include "validator/input/checksum.h"
#include "validator/inspect/drawings/drawing.h"
#include "validator/inspect/drawings/scene.h"

namespace kiwicheck {

namespace {

// A CLUT image with a longer side is thinned out.
constexpr uint32_t kMostSide = 4096;
constexpr size_t kNameLength = 24;
constexpr auto kExtensions =
    std::to_array<std::string_view>({"png", "svg", "gif", "bmp", "tif", "eps", "rib", "jpg"});

template <const Field& kField>
std::string_view LabelOf(uint32_t word) {
  static const std::vector<std::string_view> kLabels = Split(kField.labels, '|');
  return kField.Of(word) < kLabels.size() ? kLabels[kField.Of(word)] : "undefined";
}

void SetFields(const Guidance& guidance, const Guidance::Point& point, ExportedSignpost& sign) {
  const Guidance::Name& name = guidance.names[point.name];
  sign.approach = LabelOf<toward::kDirection>(name.header);
  sign.metres = name.metres();
  sign.name_type = LabelOf<point::kType>(point.header);
  sign.reach = LabelOf<point::kReach>(point.header);
  sign.link_string = point.identification();
  sign.direction = LabelOf<point::kDirection>(point.header);
  sign.attribute = LabelOf<point::kAttribute>(point.header);
  sign.wording = LabelOf<point::kWording>(point.header);
  sign.followed = point.end == Fit::kFollows;
  for (const Guidance::Node& node : point.nodes().Of(guidance.nodes)) {
    Append(sign.nodes, sign.nodes.empty() ? "" : "; ", NodeText(node.word), " ",
           LabelOf<connected::kDirection>(node.direction_word));
    if (node.outside())
      Append(sign.nodes, " (outside, ", LabelOf<node_info::kPosition>(node.word), ")");
  }
}

// A checksum of all that the picture's file is made from.
absl::StatusOr<std::string> ChecksumOf(const Pattern& pattern, const Pattern::ImageRecord& image,
                                       ImageType type) {
  std::string content = Cat(static_cast<int>(type), " ", image.run_size);
  const auto add = [&content](const ByteView& bytes) {
    Append(content, " ", bytes.size(), " ");
    content.append(bytes.bytes().begin(), bytes.bytes().end());
  };
  add(image.data);
  if (type <= ImageType::kVector) add(image.record.Sub(image_header::kDimensions));
  if (type == ImageType::kVector || (type == ImageType::kClut && image.route)) {
    add(image.route_bytes);
    add(image.record.Sub(image_header::kReferenceX));
    add(image.record.Sub(image_header::kReferenceY));
  }
  for (uint32_t i = 0; i < 2 && type == ImageType::kClut; ++i) {
    const Pattern::ColorTable* const table = ColorsOf(pattern, image, i == 1);
    add(table == nullptr ? ByteView()
                         : table->bytes.UpTo(color_table::kHeaderSize +
                                             Raster::kNoRun * color_table::kColorSize));
  }
  return Sha256(*FileOfBytes({reinterpret_cast<const uint8_t*>(content.data()), content.size()}),
                {});
}

}  // namespace

void FrameReader::Add(Finding finding) {
  const Locus locus = finding.path.locus();
  if (locus.image) {
    AddCode(image_findings_[locus.image->index], finding.rule->code);
  } else if (locus.node) {
    findings_.emplace_back(finding.location.offset, finding.rule);
  }
}

void FrameReader::AddCodes(const Location& bytes, std::string& codes) const {
  for (auto one = std::ranges::lower_bound(findings_, bytes.offset, {},
                                           &std::pair<uint64_t, RuleId>::first);
       one != findings_.end() && one->first < bytes.end(); ++one)
    AddCode(codes, one->second->code);
}

std::vector<Position> FrameReader::LineOf(const Guidance::Point& point,
                                          const std::optional<Position>& centre) {
  const Guidance& guidance = decoder_.decoded().guidance;
  const Guidance::Record& record = guidance.RecordOf(point);
  if (!centre || !IfOpen(record.own) || record.own.parcel->own_scale)
    return centre ? std::vector{*centre} : std::vector<Position>();
  Places places = ApproachOf(record, guidance.names[point.name]);
  const Places course = CourseOf(guidance, point);
  places.insert(places.end(), course.begin(), course.end());
  places.erase(std::unique(places.begin(), places.end()), places.end());
  const ReleasePlan& plan = target_.plan();
  std::vector<Position> line;
  line.reserve(places.size());
  for (const Place& place : places)
    line.push_back(plan.LevelOf(record.own.parcel->id).PositionOf(place));
  return line;
}

void FrameReader::SetBearings(const Guidance::Point& point, ExportedSignpost& sign) {
  const Guidance& guidance = decoder_.decoded().guidance;
  const Guidance::Record& record = guidance.RecordOf(point);
  sign.node = record.node();
  sign.board = point.name;
  if (sign.line.empty() || !IfOpen(record.own) || record.own.parcel->own_scale) return;
  sign.junction = decoder_.checker().PositionOf(record.own);
  const UnitSize unit = target_.plan().LevelOf(record.own.parcel->id).UnitAt(record.own.place());
  sign.arrives = HeadingOf(ApproachOf(record, guidance.names[point.name]), unit);
  Places course = CourseOf(guidance, point);
  course.erase(std::unique(course.begin(), course.end()), course.end());
  course.resize(std::min<size_t>(course.size(), 2));
  sign.leaves = HeadingOf(course, unit);
}

void FrameReader::ReadSignposts(ExportedFrame& out) {
  const Guidance& guidance = decoder_.decoded().guidance;
  const SignTexts texts(guidance);
  std::map<uint16_t, std::string> guesses;
  out.texts_are_declared = texts.are_declared();
  uint64_t points = 0;
  out.signposts.reserve(guidance.points.size());
  for (const Guidance::Point& point : guidance.points) {
    const Guidance::Name& name = guidance.names[point.name];
    const Guidance::Record& record = guidance.records[name.record];
    if (area_ && !area_->Holds(IfOpen(record.own) ? decoder_.checker().PositionOf(record.own)
                                                  : out.centre.value_or(Position())))
      continue;
    ExportedSignpost& sign = out.signposts.emplace_back();
    sign.path =
        Cat(out.parcel, out.parcel.empty() ? "" : "/", "guidance/node:", NodeText(record.node()),
            "/toward:", point.name - record.names.first,
            "/point:", guidance.points.IndexOf(point) - name.first_point);
    SetFields(guidance, point, sign);
    const auto [guess, is_new] = guesses.try_emplace(point.string_word);
    if (is_new) guess->second = texts.TextOf(point, target_.format().text_encoding);
    sign.text = guess->second;
    AddCodes(guidance.frame.Sub(record.at, record.header_size).location(), sign.findings);
    AddCodes(guidance.frame.Sub(name.at, toward::kSize).location(), sign.findings);
    AddCodes(guidance.frame.Sub(point.at, point.size()).location(), sign.findings);
    sign.line = LineOf(point, out.centre);
    SetBearings(point, sign);
    points += sign.line.size();
    if (points > kMostPoints)
      return target_.Fail(
          Error("the signposts of ", out.parcel, " have lines of more than ", Grouped(kMostPoints),
                " points, which is the limit for one frame; leave that parcel out with --area"));
  }
}

ExportedImage FrameReader::ImageOf(const Pattern::ImageRecord& image) {
  ExportedImage out;
  out.findings = image_findings_[image.index];
  if (!image.record.Has(0, image_header::kSize)) return out;
  const Pattern& pattern = decoder_.decoded().pattern;
  const auto type = static_cast<ImageType>(image.record[image_header::kType]);
  out.type = LabelOf<image_header::kType>(image.record.WordOf(image_header::kType));
  out.width = image.record[image_header::kWidth];
  out.height = image.record[image_header::kHeight];
  const bool has_content =
      type == ImageType::kClut     ? image.run_size > 0 && image.data.size() >= image.run_size
      : type == ImageType::kVector ? out.width > 0 && out.height > 0
                                   : type <= ImageType::kJpeg && !image.data.empty();
  if (!has_content) return out;
  const absl::StatusOr<std::string> checksum = ChecksumOf(pattern, image, type);
  if (!checksum.ok()) target_.Fail(checksum.status());
  out.name = checksum.value_or("").substr(0, kNameLength);
  out.extension = kExtensions[static_cast<size_t>(type)];
  out.has_night = type == ImageType::kClut && ColorsOf(pattern, image, true) != nullptr;
  out.has_route_file = type == ImageType::kClut && image.route;
  if (!known_.Claim(out.name)) return out;
  if (type <= ImageType::kVector) {
    out.picture = Draw(pattern, image, kMostSide);
  } else {
    out.file.assign(image.data.bytes().begin(), image.data.bytes().end());
  }
  return out;
}

ExportedFrame FrameReader::Read(const PlannedFrame& frame, ExportSink& sink) {
  PerRule<uint64_t> quota;
  for (const RuleId rule : policy_.rules.all())
    quota[rule] = policy_.severity[rule] == Severity::kOff ? 0 : kNoQuota;

  ExportedFrame out;
  if (!decoder_.Decode(frame, {.sink = this, .quota = &quota})) return out;
  std::ranges::sort(findings_);
  if (!target_.target().frame_kind()) {
    const ReleasePlan& plan = target_.plan();
    out.parcel = StoredPath(ParcelPath(frame.id).get()).Text();
    if (plan.HasPositions()) {
      out.centre = plan.CentreOf(frame);
      const Position low = plan.LevelOf(frame.id).PositionOf(frame.ground().box.low);
      const Position high = plan.LevelOf(frame.id).PositionOf(frame.ground().box.high);
      out.bounds = {low.latitude, low.longitude, high.latitude, high.longitude};
      out.level = frame.id.level_number;
    }
  }
  ReadSignposts(out);
  const Pattern& pattern = decoder_.decoded().pattern;
  for (const Pattern::ImageId& id : pattern.ids) {
    if (!target_.status().ok()) break;
    const Pattern::ImageRecord& record = pattern.images[id.image];
    // An ID that shares a record follows the first ID of that record.
    ExportedImage& image =
        out.images.emplace_back(id.index == record.index ? ImageOf(record) : out.images.back());
    image.path = Cat(out.parcel, out.parcel.empty() ? "" : "/", "pattern/image:", id.index);
    image.id = id.id;
    if (image.picture || !image.file.empty()) target_.Fail(sink.WritePicture(image));
    image.picture.reset();
    image.file = std::string();
  }
  return out;
}

}  // namespace kiwicheck
