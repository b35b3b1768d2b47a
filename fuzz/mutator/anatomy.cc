#include "fuzz/mutator/anatomy.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "validator/decode/core/observer.h"

namespace kiwicheck::fuzz {
namespace {

class Collector : public Observer {
 public:
  void OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override {
    records.push_back({&layout, {bytes.position(), bytes.position() + bytes.size()}, base});
  }

  std::vector<Record> records;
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

std::vector<Record> Dissect(const Files& input) {
  Collector collector;
  collector.records.reserve(128);
  Context context({}, {nullptr, &collector});
  Walk(context, input);
  return std::move(collector.records);
}

std::optional<FrameKind> LikeliestKind(Input input) {
  std::optional<FrameKind> best;
  size_t most = Dissect(best, input).size();
  for (const FrameKind kind : {FrameKind::kParcel, FrameKind::kPattern, FrameKind::kGuidance}) {
    const size_t records = Dissect(kind, input).size();
    if (records > most) best = kind;
    most = std::max(most, records);
  }
  return best;
}

}  // namespace kiwicheck::fuzz
