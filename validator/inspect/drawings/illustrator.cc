
#include "validator/inspect/drawings/illustrator.h"

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "validator/decode/guidance/sign_texts.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/release/volume.h"
#include "validator/engine/bare_parcels.h"
#include "validator/inspect/drawings/drawing.h"
#include "validator/inspect/drawings/junction_drawing.h"
#include "validator/inspect/drawings/scene.h"
#include "validator/inspect/show/field_text.h"

namespace kiwicheck {

namespace {

// More would not fit in a report, and each can take a quarter of a megabyte.
constexpr uint64_t kMostForRule = 100;

// A release's lines have at most this many points, and one more for each byte of its frames.
constexpr uint64_t kMostTrackPoints = 200'000;

using Byte = std::pair<uint32_t, uint64_t>;  // A file of the target, and an offset.

// Keeps the fields of the innermost record that has a field at each of some bytes.
class FieldFinder : public Observer {
 public:
  FieldFinder(const Sectors& sectors, const TextEncoding& encoding)
      : sectors_(sectors), encoding_(encoding) {}

  void OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override {
    const Location record = bytes.location();
    for (auto one = fields.lower_bound({record.file, record.offset});
         one != fields.end() && record.Contains(one->first.first, one->first.second); ++one) {
      const uint64_t at = one->first.second - record.offset;
      if (at >= uint64_t{layout.fields().back().at} + layout.fields().back().width) break;
      one->second = FieldsOf(layout, bytes, base, sectors_, encoding_, one->first.second);
    }
  }

  void OnDeclared(const Path& /*path*/, const DeclaredLayout& /*layout*/, const ByteView& bytes,
                  std::span<const DeclaredValue> values) override {
    const Location record = bytes.location();
    for (auto one = fields.lower_bound({record.file, record.offset});
         one != fields.end() && record.Contains(one->first.first, one->first.second); ++one)
      one->second = FieldsOf(bytes, values, encoding_, one->first.second);
  }

  std::map<Byte, std::vector<ShownField>> fields;

 private:
  Sectors sectors_;
  TextEncoding encoding_;
};

class Illustrator {
 public:
  explicit Illustrator(const CheckedTarget& checked)
      : target_(checked.target),
        result_(checked.result),
        first_file_(checked.first_file),
        decoder_(target_),
        finder_(target_.plan().sectors, target_.format().text_encoding) {
    for (const PlannedFrame& frame : target_.plan().frames) {
      track_points_left_ += frame.bytes.length;
      if (frame.map.length > 0) by_map_.try_emplace({frame.map.file, frame.map.offset}, &frame);
    }
  }

  // Before any Add(), for each finding that is to be drawn.
  void Announce(size_t index) {
    const ListedFinding finding = result_.findings[index];
    finder_.fields[ByteOf(finding)];
    if (finding.locus.junction) of_junctions_[KeyOf(finding.locus)];
  }
  // After the last Announce().
  void FindParcelsOfJunctions() {
    if (of_junctions_.empty()) return;
    const auto note = [this](const PlannedFrame& frame) {
      const auto found = of_junctions_.find(KeyOf(StoredPath(ParcelPath(frame.id).get()).locus()));
      if (found != of_junctions_.end()) found->second = frame;
      return true;
    };
    std::ranges::for_each(target_.plan().frames, note);
    ForEachBareParcel(target_, note);
  }

  void Add(size_t index, Details details) {
    if (details.tracks && track_points_left_ == 0) {
      ++result_.advice.tracks_left_out;
      details.tracks = false;
    }
    if (!details.tracks && !details.drawings) return;
    const ListedFinding finding = result_.findings[index];
    const PlannedFrame* const frame = FrameOf(finding);
    if (frame != nullptr && !Decode(*frame)) return;
    if (frame == nullptr && details.drawings) ReadManagement();
    if (details.drawings)
      result_.findings.Illustrate(index).fields = finder_.fields[ByteOf(finding)];
    if (frame == nullptr) return;
    if (details.drawings) AddSignText(index, finding);
    if (finding.locus.image && details.drawings) AddPicture(index, finding);
    if (finding.rule->IsOnRoads() && decoder_.checker().roads() != nullptr)
      AddJunction(index, finding, details);
    if (!finding.rule->IsRequirement()) return;
    if (const std::optional<Scene> scene =
            SceneOfJunction(decoder_.checker(), finding.locus, target_.format().text_encoding))
      result_.findings.Illustrate(index).junction = DrawJunction(target_.plan(), *scene);
  }

 private:
  using ParcelKey = std::array<int64_t, 5>;
  static ParcelKey KeyOf(const Locus& locus) {
    const Place slot = PlaceOf(locus.parcel.value_or(GridPosition()));
    const Place part = locus.part ? PlaceOf(*locus.part) : Place{-1, -1};
    return {locus.level.value_or(0), slot.x, slot.y, part.x, part.y};
  }

  Byte ByteOf(const ListedFinding& finding) const {
    return {finding.location.file - first_file_, finding.location.offset};
  }

  // The frame whose check gives the finding. Null for a finding of the first pass.
  const PlannedFrame* FrameOf(const ListedFinding& finding) const {
    if (!finding.rule->IsInFrame()) return nullptr;
    if (finding.locus.junction) {
      const auto found = of_junctions_.find(KeyOf(finding.locus));
      return found != of_junctions_.end() && found->second.map.length > 0 ? &found->second
                                                                          : nullptr;
    }
    const auto [file, offset] = ByteOf(finding);
    if (const PlannedFrame* const frame = target_.FrameAt(file, offset)) return frame;
    const auto after = by_map_.upper_bound({file, offset});
    const PlannedFrame* const frame = after == by_map_.begin() ? nullptr : std::prev(after)->second;
    return frame != nullptr && frame->map.Contains(file, offset) ? frame : nullptr;
  }

  bool Decode(const PlannedFrame& frame) {
    if (decoded_ == &frame) return true;
    drawn_.clear();
    decoded_ = decoder_.Decode(frame, {.observer = finder_.fields.empty() ? nullptr : &finder_})
                   ? &frame
                   : nullptr;
    return decoded_ != nullptr;
  }

  void ReadManagement() {
    if (!std::exchange(has_management_, true)) target_.WalkAgain({{.observer = &finder_}});
  }

  void AddSignText(size_t index, const ListedFinding& finding) {
    const Guidance& guidance = decoder_.decoded().guidance;
    if (!finding.locus.node) return;
    // For a finding on a record or a toward name, the first guidance point after it.
    const uint64_t at = finding.location.offset - guidance.frame.position();
    if (at >= guidance.tail_at) return;
    for (const Guidance::Point& point :
         guidance.RecordAt(static_cast<uint32_t>(at)).points.Of(guidance.points)) {
      if (at >= point.at + point.size()) continue;
      result_.findings.Illustrate(index).sign_text =
          SignTexts(guidance).TextOf(point, target_.format().text_encoding);
      return;
    }
  }

  void AddJunction(size_t index, const ListedFinding& finding, Details details) {
    const Scene scene = SceneOf(decoder_.checker(), finding);
    if (scene.parcels.empty()) return;
    if (details.drawings && !scene.caption.empty())
      result_.findings.Illustrate(index).junction = DrawJunction(target_.plan(), scene);
    if (!details.tracks || !finding.locus.point || !finding.position) return;
    const std::vector<Position> track = TrackOf(target_.plan(), scene);
    track_points_left_ -= std::min<uint64_t>(track_points_left_, track.size());
    if (!track.empty()) result_.findings.AddTrack(index, track);
  }

  void AddPicture(size_t index, const ListedFinding& finding) {
    const Pattern& pattern = decoder_.decoded().pattern;
    const uint64_t offset = finding.location.offset;
    const auto image = std::ranges::partition_point(pattern.images, [offset](const auto& one) {
      return one.record.location().end() <= offset;
    });
    if (image == pattern.images.end() || image->record.position() > offset ||
        !image->record.Has(0, image_header::kSize))
      return;
    std::shared_ptr<const Picture>& picture = drawn_[image->index];
    if (picture == nullptr) picture = std::make_shared<Picture>(Draw(pattern, *image));
    Illustration& illustration = result_.findings.Illustrate(index);
    illustration.picture = picture;
    illustration.mark = MarkOn(pattern, *image, *picture, finding.rule->traits.drawn.kind, offset);
  }

  OpenedTarget& target_;
  Result& result_;
  uint32_t first_file_;
  FrameDecoder decoder_;
  FieldFinder finder_;
  std::map<Byte, const PlannedFrame*> by_map_;
  std::map<ParcelKey, PlannedFrame> of_junctions_;
  uint64_t track_points_left_ = kMostTrackPoints;
  bool has_management_ = false;
  const PlannedFrame* decoded_ = nullptr;
  std::map<uint32_t, std::shared_ptr<const Picture>> drawn_;  // By the image's index.
};

// How many findings of each rule have been drawn, and in how many releases.
class DrawingQuota {
 public:
  // A later release gets what is left, but at least its share: its findings take the place of
  // earlier releases' in the list.
  PerRule<uint64_t> ForNextRelease(const CheckedInput& input) {
    PerRule<uint64_t> allowed;
    for (const CheckedInput::RuleCount& count : input.rules) {
      const RuleId rule = count.rule;
      allowed[rule] = std::max(kMostForRule - std::min(drawn_[rule], kMostForRule),
                               kMostForRule / ++releases_[rule]);
      drawn_[rule] += std::min(allowed[rule], Total(count.states));
    }
    return allowed;
  }

 private:
  PerRule<uint64_t> drawn_;
  PerRule<uint64_t> releases_;
};

void Illustrate(const CheckedTarget& checked, Details details, PerRule<uint64_t> allowed) {
  const FindingList& findings = checked.result.findings;
  if (checked.first_finding == findings.size()) return;
  Illustrator illustrator(checked);
  std::vector<bool> is_drawn;
  for (size_t i = checked.first_finding; i < findings.size(); ++i) {
    uint64_t& left = allowed[findings.RuleAt(i)];
    is_drawn.push_back(details.drawings && left > 0);
    if (!is_drawn.back()) continue;
    --left;
    illustrator.Announce(i);
  }
  illustrator.FindParcelsOfJunctions();
  for (size_t i = checked.first_finding; i < findings.size() && checked.target.watch().GoOn().ok();
       ++i) {
    const RuleId rule = findings.RuleAt(i);
    illustrator.Add(i, {is_drawn[i - checked.first_finding],
                        details.tracks && rule->IsOnRoads() &&
                            rule->traits.repair.kind == Repair::Kind::kExit});
  }
}

}  // namespace

void AskForDetails(RunOptions& options, Details details) {
  if (!details.drawings && !details.tracks) return;
  options.gate.detailed = details.drawings;
  options.inspections.emplace_back(
      [details, quota = DrawingQuota()](const CheckedTarget& checked) mutable {
        Illustrate(checked, details, quota.ForNextRelease(checked.result.inputs.back()));
      });
}

}  // namespace kiwicheck
