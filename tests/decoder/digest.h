// All that a walk gives out, as a hash.

#ifndef KIWICHECK_TESTS_DECODER_DIGEST_H_
#define KIWICHECK_TESTS_DECODER_DIGEST_H_

#include <cmath>
#include <set>

#include "fuzz/walk.h"
#include "rules/text/text.h"

namespace kiwicheck {

// What the walk's observer asks for.
enum class Hears : uint8_t { kNothing, kAll, kNoDetail, kSkimmed };

class Digest : private FindingSink, private Observer, private ExitListener {
 public:
  void Walk(const fuzz::Files& input, const FormatOptions& format = {},
            Hears hears = Hears::kNothing) {
    static constexpr PictureDecoder kBySize = {VerdictBySize<0>, VerdictBySize<1>};
    hears_ = hears;
    const bool observed = hears != Hears::kNothing;
    Context context(format, this, observed ? static_cast<Observer*>(this) : nullptr);
    if (observed) context.set_pictures(&kBySize);
    const fuzz::Walked walked =
        fuzz::Walk(context, input, observed ? static_cast<ExitListener*>(this) : nullptr);
    const Tally& tally = context.tally();
    Mix(walked.end, walked.traffic.reads, walked.traffic.bytes, walked.traffic.announced,
        tally.guidance_bytes, tally.scanned, tally.neighbour_bytes, tally.errors, tally.seen.values,
        tally.bytes.values, tally.unchecked.values, walked.plan);
  }

  std::string Text() const {
    return Cat(Hex(hash_ >> 32), codes_.empty() ? "" : " ", Joined(codes_, " "));
  }

  std::string last;  // Finding.
  std::set<const Layout*> layouts;

 private:
  // Stands for the libraries, and gives every kind of verdict.
  template <size_t kShift>
  static PictureVerdict VerdictBySize(std::span<const uint8_t> bytes) {
    return {static_cast<PictureVerdict::Kind>((bytes.size() / 2 + kShift) % 4), "why"};
  }

  void Add(Finding finding) override {
    codes_.insert(finding.rule->code);
    last = Cat(finding.rule->code, " ", finding.location.length, " bytes at ",
               finding.location.offset, ", ", finding.path.Text(), ": ", finding.Text());
    Mix(last, finding.location, finding.image_id, finding.position, finding.site);
  }
  bool WantsDetail() const override { return hears_ == Hears::kAll; }
  bool Skims() const override { return hears_ == Hears::kSkimmed; }
  void OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override {
    Mix(StoredPath(path).Text(), bytes.location(), base);
    layouts.insert(&layout);
  }
  void OnRange(const Path& path, Use use, std::string_view what, ByteView bytes) override {
    Mix(StoredPath(path).Text(), what, use, bytes.location());
  }
  void OnExitNode(const Heading& heading, bool holds) override { Mix(heading, holds); }
  void OnSoundExit(uint32_t header, std::span<const Place> places, const Heading& end) override {
    Mix(header, places, end);
  }

  template <typename... Values>
  void Mix(const Values&... values) {
    (MixOne(values), ...);
  }
  template <typename Value>
  void MixOne(const Value& value) {
    if constexpr (std::is_same_v<Value, char>) {
      Mix(static_cast<uint8_t>(value));
    } else if constexpr (std::is_scalar_v<Value>) {
      hash_ = (hash_ ^ hash_ >> 29 ^ static_cast<uint64_t>(value)) * 0x9E3779B97F4A7C15;
    } else if constexpr (std::ranges::range<Value>) {
      for (const auto& element : value) Mix(element);
      Mix(std::ranges::size(value));
    } else if constexpr (requires { value.has_value(); }) {
      if (value) Mix(*value);
      Mix(value.has_value());
    } else {
      std::apply([this](const auto&... parts) { this->Mix(parts...); }, value);
    }
  }
  void MixOne(const Location& at) { Mix(at.file, at.offset, at.length); }
  void MixOne(const Place& place) { Mix(place.x, place.y); }
  void MixOne(const NodeSite& site) { Mix(site.place, site.before, site.after); }
  void MixOne(const Position& at) {
    Mix(std::llround(at.latitude * 1e5), std::llround(at.longitude * 1e5), at.of_node);
  }
  void MixOne(const Heading& at) { Mix(at.node.id(), at.node.place(), at.ways); }
  void MixOne(const GridPosition& at) { Mix(at.column, at.row); }
  void MixOne(const Grid& grid) { Mix(grid.columns, grid.rows); }
  void MixOne(const MapList& list) { Mix(list.slots, list.slot_size); }
  void MixOne(const Level& level) {
    Mix(level.number, level.display_classes, level.connection_size, level.block_sets, level.blocks,
        level.parcels, level.columns(), level.rows());
  }
  void MixOne(const PlannedFrame& frame) {
    Mix(frame.bytes, frame.named_at, frame.map, frame.id.level, frame.id.level_number,
        frame.id.parcel, frame.id.part, frame.slot, frame.slots, frame.map_is_part,
        frame.overlapped);
  }
  void MixOne(const ReleasePlan& plan) {
    const auto& [format_version, data_version, title, media_version] = plan.identity;
    const auto& [everything, levels, sets, blocks, parcels] = plan.hidden;
    Mix(format_version, data_version, title, media_version, everything, levels, sets, blocks,
        parcels, plan.parcel_file, plan.sectors.logical, plan.sectors.physical, plan.area.north,
        plan.area.south, plan.area.west, plan.area.east, plan.levels, plan.frames, plan.map_lists,
        plan.unread_sets, plan.named_files, plan.neighbour_budget);
  }

  Hears hears_ = Hears::kNothing;
  uint64_t hash_ = 1;
  std::set<std::string_view> codes_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_TESTS_DECODER_DIGEST_H_
