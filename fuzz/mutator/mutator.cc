#include "fuzz/mutator/mutator.h"

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/writer/random.h"
#include "fuzz/mutator/splice.h"
#include "validator/decode/release/volume.h"

namespace kiwicheck::fuzz {
namespace {

// Changes a bit or a byte, or drops or adds a byte, and gives the new size.
size_t MutateBytes(std::span<uint8_t> room, size_t size, kiwicorpus::Random& random,
                   PlainMutation plain) {
  if (room.empty()) return 0;
  if (plain != nullptr) return plain(room.data(), size, room.size());
  const auto at = room.begin() + random.Below(size);
  const auto end = room.begin() + static_cast<std::ptrdiff_t>(size);
  const uint32_t choice = size == 0 ? 0 : random.Below(8);
  if (choice == 0 && size < room.size()) {
    std::copy_backward(at, end, end + 1);
    return size + 1;
  }
  if (choice == 1 && size > 1) {
    std::copy(at + 1, end, at);
    return size - 1;
  }
  *at ^= static_cast<uint8_t>(choice < 5 ? 1U << random.Below(8) : 1 + random.Below(255));
  return size;
}

class Mutation {
 public:
  Mutation(Buffer& data, size_t max_size, const Anatomy& anatomy, kiwicorpus::Random& random,
           PlainMutation plain)
      : data_(data),
        max_size_(max_size),
        records_(anatomy.records),
        by_layout_(anatomy.by_layout),
        random_(random),
        plain_(plain) {}

  bool moved_records() const { return moved_records_; }

  // False if the chosen edit does not apply.
  bool Try() {
    if (records_.empty()) return false;
    // Each layout is as likely as any other, or the many runs and offsets would get all the edits.
    const size_t index = Pick(by_layout_[random_.Below(by_layout_.size())]);
    const uint32_t choice = random_.Below(24);
    moved_records_ = choice <= 4;
    switch (choice) {
      case 0:
      case 1: return RepeatRecord(data_, records_, index, Copies(), max_size_);
      case 2: return DropRecord(data_, records_, index);
      case 3: return SwapWithNextRecord(data_, records_, index);
      case 4: return random_.OneIn(4) && CutInside(records_[index].bytes);
      case 5: return CopyFromLike(records_[index]);
      case 6:
      case 7:
      case 8: return Scramble(records_[index].bytes);
      default: return EditField(records_[index]);
    }
  }

 private:
  size_t Pick(const std::vector<uint32_t>& indexes) {
    return indexes[random_.Below(indexes.size())];
  }

  size_t PickOf(const Layout* layout) {
    return Pick(*std::ranges::find(
        by_layout_, layout,
        [this](const std::vector<uint32_t>& indexes) { return records_[indexes[0]].layout; }));
  }

  // Arrays have a power of two as their size. Small ones are the most common.
  size_t Copies() { return size_t{1} << random_.Below(1 + random_.Below(13)); }

  uint64_t Near(uint64_t value) { return value + static_cast<uint64_t>(random_.Between(-2, 2)); }

  uint64_t Boundary(const Field& field) {
    const uint64_t max = field.max();
    const std::array<uint64_t, 8> values = {0,       1,       2,           max,
                                            max - 1, max / 2, max / 2 + 1, random_.Below(16)};
    return values[random_.Below(values.size())];
  }

  // The start or the end of some record.
  uint64_t Landmark() {
    const Range& bytes = records_[random_.Below(records_.size())].bytes;
    return random_.OneIn(2) ? bytes.start : bytes.end;
  }

  uint64_t AddressOf(uint64_t position) const {
    const uint32_t logical = std::max(records_[0].Get(data_, volume::kLogicalSector), 1U);
    const uint32_t physical = std::max(records_[0].Get(data_, volume::kSector), 1U);
    return fuzz::AddressOf({logical, physical}, position);
  }

  uint64_t NewValue(const Record& record, const Field& field) {
    const uint64_t old = record.Get(data_, field);
    const Record& like = records_[PickOf(record.layout)];
    switch (random_.Below(6)) {
      case 0: return Boundary(field);
      case 1: return Near(old);
      case 2: return like.Has(field) ? like.Get(data_, field) : 0;
      case 3: return old ^ uint64_t { 1 } << random_.Below(field.high - field.low + 1U);
      default: break;
    }
    switch (field.kind) {
      case Kind::kOffset: return Near((Landmark() - record.base.value_or(0)) / 2);
      case Kind::kOwnSize: return Near((Landmark() - record.bytes.start) / 2);
      case Kind::kSize:
      case Kind::kSectors: return random_.Below(old + 4);
      case Kind::kAddress: return AddressOf(Landmark());
      case Kind::kChoice: return random_.Next();
      default: return Boundary(field);
    }
  }

  bool EditField(const Record& record) {
    const std::span<const Field> fields = record.layout->fields();
    const size_t index = random_.Below(fields.size());
    if (fields.empty() || !record.Has(fields[index])) return false;
    const Field& field = fields[index];
    if (!field.is_number())
      return EditText({record.bytes.start + field.at, record.bytes.start + field.at + field.width});

    const bool has_size = (field.kind == Kind::kOffset || field.kind == Kind::kAddress) &&
                          index + 1 < fields.size() && record.Has(fields[index + 1]);
    if (has_size && random_.OneIn(8)) {  // The pair's sentinel for "absent".
      record.Set(data_, field, field.max());
      record.Set(data_, fields[index + 1], 0);
    } else {
      record.Set(data_, field, NewValue(record, field));
    }
    return true;
  }

  bool EditText(const Range& text) {
    if (!random_.OneIn(4)) return Scramble({text.start, std::min(text.end, text.start + 32)});
    const std::string_view name = random_.OneIn(2) ? "PARCEL.KWI" : "ALLDATA.KWI";
    for (size_t i = 0; i < text.size(); ++i)
      data_[text.start + i] = i < name.size() ? static_cast<uint8_t>(name[i]) : 0;
    return true;
  }

  bool CopyFromLike(const Record& record) {
    const Range& from = records_[PickOf(record.layout)].bytes;
    for (uint64_t i = 0; i < std::min(from.size(), record.bytes.size()); ++i)
      data_[record.bytes.start + i] = data_[from.start + i];
    return from.start != record.bytes.start;
  }

  bool CutInside(const Range& bytes) {
    data_.resize(bytes.start + random_.Below(bytes.size() + 1));
    return true;
  }

  // Plain mutation, and with it the dictionary, aimed at one record.
  bool Scramble(const Range& bytes) {
    if (bytes.size() == 0) return false;
    MutateBytes(std::span(data_).subspan(bytes.start, bytes.size()), bytes.size(), random_, plain_);
    return true;
  }

  Buffer& data_;
  const size_t max_size_;
  const std::vector<Record>& records_;
  const std::vector<std::vector<uint32_t>>& by_layout_;
  kiwicorpus::Random& random_;
  PlainMutation plain_;
  bool moved_records_ = false;
};

// Sets a declared field to a value at one of its edges. False if the input has none.
bool ChangeDeclared(Buffer& data, const std::vector<DeclaredSpot>& spots,
                    kiwicorpus::Random& random) {
  if (spots.empty()) return false;
  const DeclaredSpot& spot = spots[random.Next() % spots.size()];
  const DeclaredField& field = *spot.field;
  const auto stored = [&field](int64_t value) {
    return static_cast<uint64_t>(value) - static_cast<uint64_t>(field.plus);
  };
  const auto own = static_cast<uint64_t>(spot.stored);
  const std::array<uint64_t, 9> edges = {0,
                                         UINT64_MAX,
                                         own + 1,
                                         own - 1,
                                         stored(field.min) - 1,
                                         stored(field.max) + 1,
                                         stored(std::ssize(field.values)),
                                         field.null.value_or(1),
                                         random.Next()};
  const uint64_t value = edges[random.Next() % edges.size()];
  spot.Set(data, (value ^ own) << (64 - field.bits) == 0 ? ~own : value);
  return true;
}

}  // namespace

void Mutate(Buffer& data, size_t max_size, const Assumed& kind, uint64_t seed, PlainMutation plain,
            AnatomyMemory& memory, const FormatOptions& format) {
  constexpr int kTries = 4;
  kiwicorpus::Random random(seed);
  const std::shared_ptr<const Anatomy> anatomy = memory.Of(kind, data);
  const size_t old_size = data.size();
  const auto finish = [&](bool moved_records) {
    data.resize(std::min(data.size(), max_size));
    memory.Made(kind, data, moved_records || data.size() != old_size ? nullptr : anatomy);
  };
  if (format.layouts.get() != nullptr && random.OneIn(2) &&
      ChangeDeclared(data, DeclaredSpotsOf(anatomy->frame, data, format), random))
    return finish(false);
  // In a release nearly every plain mutation hits filler or breaks every address.
  if (!random.OneIn(anatomy->frame ? 2 : 16)) {
    Mutation mutation(data, max_size, *anatomy, random, plain);
    for (int i = 0; i < kTries; ++i) {
      if (mutation.Try()) return finish(mutation.moved_records());
    }
  }
  const size_t size = std::min(data.size(), max_size);
  data.resize(std::min(size + 64, max_size));
  data.resize(MutateBytes(data, size, random, plain));
  finish(false);
}

}  // namespace kiwicheck::fuzz
