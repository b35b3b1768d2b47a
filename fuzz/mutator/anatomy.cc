#include "fuzz/mutator/anatomy.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "validator/decode/core/observer.h"
#include "validator/decode/release/volume.h"

namespace kiwicheck::fuzz {
namespace {

class Collector : public Observer {
 public:
  void OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override {
    records.push_back({&layout, {bytes.position(), bytes.position() + bytes.size()}, base});
  }

  void OnDeclared(const Path& /*path*/, const DeclaredLayout& /*layout*/, const ByteView& bytes,
                  std::span<const DeclaredValue> values) override {
    for (const DeclaredValue& value : values) {
      if (value.field->is_number())
        spots.push_back(
            {value.field, bytes.position() * 8 + value.bit, value.number - value.field->plus});
    }
  }

  std::vector<Record> records;
  std::vector<DeclaredSpot> spots;
};

}  // namespace

uint32_t Record::Get(const Buffer& data, const Field& field) const {
  return ByteView(data).From(bytes.start)[field];
}

void Record::Set(Buffer& data, const Field& field, uint64_t value) const {
  const uint64_t others = ByteView(data).From(bytes.start).WordOf(field) & ~field.mask();
  const uint64_t word = others | (value & field.max()) << field.low;
  for (uint32_t i = 0; i < field.width; ++i)
    data[bytes.start + field.at + i] = static_cast<uint8_t>(word >> 8 * (field.width - 1 - i));
}

void DeclaredSpot::Set(Buffer& data, uint64_t value) const {
  for (uint64_t i = 0; i < field->bits; ++i) {
    const uint32_t mask = 0x80U >> (bit + i) % 8;
    uint8_t& byte = data[(bit + i) / 8];
    byte = static_cast<uint8_t>((value >> (field->bits - 1 - i) & 1) != 0 ? byte | mask
                                                                          : byte & ~mask);
  }
}

std::vector<DeclaredSpot> DeclaredSpotsOf(std::optional<FrameKind> frame, Input input,
                                          const FormatOptions& format) {
  Collector collector;
  Context context(format, {nullptr, &collector});
  Walk(context, {frame, {input, input}, {.read_floor = 0}});
  return std::move(collector.spots);
}

std::vector<Record> Dissect(const Files& input) {
  Collector collector;
  collector.records.reserve(128);
  Context context({}, {nullptr, &collector});
  Walk(context, input);
  return std::move(collector.records);
}

Anatomy::Anatomy(std::optional<FrameKind> frame, Input input)
    : frame(frame), records(Dissect(frame, input)) {
  for (uint32_t i = 0; i < records.size(); ++i) {
    const auto group = std::find_if(by_layout.rbegin(), by_layout.rend(),
                                    [&](const std::vector<uint32_t>& indexes) {
                                      return records[indexes[0]].layout == records[i].layout;
                                    });
    (group == by_layout.rend() ? by_layout.emplace_back() : *group).push_back(i);
  }
}

std::optional<FrameKind> LikeliestKind(Input input) {
  std::optional<FrameKind> best;
  if (LooksLikeRelease(ByteView(input))) return best;
  size_t most = Dissect(best, input).size();
  for (const FrameKind kind : {FrameKind::kParcel, FrameKind::kPattern, FrameKind::kGuidance}) {
    const size_t records = Dissect(kind, input).size();
    if (records > most) best = kind;
    most = std::max(most, records);
  }
  return best;
}

}  // namespace kiwicheck::fuzz
