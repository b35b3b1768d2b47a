#include "corpus/writer/release_writer.h"

#include <algorithm>
#include <string>

namespace kiwicorpus {

namespace {

constexpr uint64_t kLevelRecordSize = 42 + 16 * 2;
constexpr uint64_t kSetRecordSize = 10;

struct Extent {
  uint64_t at = 0;
  uint64_t size = 0;  // 0 for none.
};

struct Slot {
  Extent map;
  Extent guidance;
  Marks* marks = nullptr;
};

class ReleaseWriter {
 public:
  ReleaseWriter(Store& store, const Recipe& recipe,
                const std::function<Parcel(uint32_t)>& parcel_at, Written& written)
      : store_(store),
        recipe_(recipe),
        parcel_at_(parcel_at),
        written_(written),
        file_(recipe.split ? 1 : 0),
        management_at_(recipe.split ? 0 : 4096),
        maps_(std::max<uint64_t>(recipe.parcels, 1) * recipe.maps_per_guidance) {}

  void Write() {
    const uint64_t block_slots = uint64_t{recipe_.block_side} * recipe_.block_side;
    blocks_.resize((maps_ * recipe_.slots_per_map + block_slots - 1) / block_slots);
    while (uint64_t{sets_side_} * sets_side_ * recipe_.set_side * recipe_.set_side < blocks_.size())
      ++sets_side_;
    const uint64_t management_size = Management(nullptr).size();
    end_ = management_at_ + management_size;
    for (Extent& block : blocks_) block = WriteBlock(block_slots);
    store_.Write(file_, management_at_, Management(&written_.marks));
    WriteVolume({management_at_, management_size});
  }

 private:
  Extent Place(Builder& out) {
    out.Align(recipe_.logical_sector, 0xEE);  // Slack need not be zero.
    store_.Write(file_, end_, out.bytes());
    end_ += out.size();
    return {end_ - out.size(), out.size()};
  }

  void PutExtent(Builder& out, const Extent& extent, const std::string& name) const {
    out.Put(4, extent.size == 0 ? kNull32 : AddressOf(recipe_, extent.at), name + ".address");
    out.Put(2, extent.size / recipe_.logical_sector, name + ".sectors");
  }

  Slot WriteParcel(uint32_t position) {
    const uint64_t map = next_map_++;
    const auto number = static_cast<uint32_t>(map / recipe_.maps_per_guidance);
    const bool guided = map % recipe_.maps_per_guidance == 0 && number < recipe_.parcels;
    const auto marked = written_.parcel_marks.find(number);
    Slot slot = {
        {}, {}, guided && marked != written_.parcel_marks.end() ? &marked->second : nullptr};
    const Parcel parcel = guided ? parcel_at_(number) : Parcel();
    Builder out(slot.marks, end_, file_);
    WriteMapFrame(out, parcel);
    out.Fill(recipe_.map_filler, 0xA5);
    slot.map = Place(out);
    if (!guided) return slot;
    Builder frame(slot.marks, end_, file_);
    WriteRouteFrame(frame, parcel, recipe_.form, position / recipe_.block_side,
                    position % recipe_.block_side, written_.counts);
    slot.guidance = Place(frame);
    Builder pointer;
    PutExtent(pointer,
              {slot.guidance.at - (recipe_.pointers_from_management ? management_at_ : 0),
               slot.guidance.size},
              "");
    store_.Write(file_, slot.map.at + kGuidancePointerAt, pointer.bytes());
    return slot;
  }

  uint64_t SlotSize() const {
    return recipe_.list_type == 0 ? 6 : recipe_.list_type == 100 ? 18 : 8;
  }

  void PutList(Builder& out, const std::vector<Slot>& slots, bool guidance) const {
    for (const Slot& slot : slots) {
      Builder entry(slot.marks, end_ + out.size(), file_);
      PutExtent(entry, guidance ? slot.guidance : slot.map, guidance ? "guide_slot" : "map_slot");
      entry.Text(recipe_.list_type == 100 ? kFileNames[file_] : "", SlotSize() - 6);
      out.Append(entry.bytes());
    }
  }

  bool MayDivide() const {
    const auto marked = written_.parcel_marks.lower_bound(
        static_cast<uint32_t>(next_map_ / recipe_.maps_per_guidance));
    return recipe_.divided && next_map_ + 2 <= maps_ && marked == written_.parcel_marks.end();
  }

  Extent WriteBlock(uint64_t count) {
    std::vector<Slot> slots(count);
    std::vector<Slot> parts;
    for (uint32_t i = 0; i < count; ++i) {
      if (i + 1 == count && MayDivide()) {
        parts = {WriteParcel(i), WriteParcel(i)};
      } else if (next_slot_++ % recipe_.slots_per_map == 0 && next_map_ < maps_) {
        slots[i] = WriteParcel(i);
      } else if (recipe_.integrated && i > 0 && slots[i - 1].marks == nullptr) {
        slots[i] = slots[i - 1];
      }
    }
    Builder out(&written_.marks, end_, file_);
    const uint64_t list_size = count * SlotSize();
    out.Put(2, recipe_.list_type, "block.type");
    out.Put(2, (4 + list_size) / 2);
    for (const bool guidance : {false, true}) PutList(out, slots, guidance);
    // As on the real disc, a divided parcel has one nested record for each list.
    for (const bool guidance : {false, true}) {
      if (parts.empty()) break;
      out.Patch(4 + list_size * (guidance ? 2 : 1) - SlotSize(), 4, out.size() / 2);
      out.Put(2, 1 << 8 | recipe_.list_type);
      out.Put(2, guidance ? 0 : 0xFFFF);
      PutList(out, parts, guidance);
    }
    return Place(out);
  }

  void PutLevel(Builder& out, uint32_t number, uint32_t sets_side, uint64_t sets_at) const {
    const size_t start = out.Put(2, number << 10);
    out.Put(2, recipe_.form.basic << 4 | recipe_.form.extended);
    out.FillTo(start + 24);
    for (const uint32_t side : {sets_side, recipe_.set_side, recipe_.block_side})
      out.Put(2, uint64_t{side - 1} * 0x101);
    out.Put(6, 0x0001'0101'0303);  // Divisions into 2, 4 and 16.
    out.Put(2, sets_at / 2);
    out.Put(2, 0);
    out.Put(2, 15 << 10);
    for (uint32_t code = 16; code > 0; --code) out.Put(2, code - 1);
  }

  // Level 2 is an empty overview; level 0 has the parcels.
  Bytes Management(Marks* marks) const {
    const uint64_t sets = uint64_t{sets_side_} * sets_side_;
    const uint64_t set_blocks = uint64_t{recipe_.set_side} * recipe_.set_side;
    const uint64_t block_size = recipe_.block_names ? 18 : 6;
    const uint64_t sets_at = 30 + 2 * kLevelRecordSize;
    Builder out(marks, management_at_, file_);
    out.Put(2, 15, "management.size");
    out.Put(2, 0, "management.reserved");
    out.Put(2, recipe_.block_names ? 1 : 0);
    out.Put(2, 0);
    for (const uint64_t degrees : {36U, 35U, 139U, 140U}) out.Put(3, degrees * 3600 * 8);
    out.Put(2, kLevelRecordSize / 2);
    out.Put(2, kSetRecordSize / 2, "management.set_size");
    out.Put(2, block_size / 2);
    out.Put(2, 2);
    out.Put(2, sets + 1, "management.sets");
    PutLevel(out, 2, 1, sets_at);
    PutLevel(out, 0, sets_side_, sets_at + kSetRecordSize);
    out.Put(2, 2 << 10, "set.id");
    out.Put(8, uint64_t{kNull32} << 32);
    const uint64_t used_sets = (blocks_.size() + set_blocks - 1) / set_blocks;
    for (uint64_t i = 0; i < sets; ++i) {
      out.Put(2, i & 0xFF, "set.id");
      out.Put(4, i < used_sets
                     ? (sets_at + (sets + 1) * kSetRecordSize + i * set_blocks * block_size) / 2
                     : kNull32);
      out.Put(4, i < used_sets ? set_blocks * block_size / 2 : 0, "set.size");
    }
    for (uint64_t i = 0; i < used_sets * set_blocks; ++i) {
      PutExtent(out, i < blocks_.size() ? blocks_[i] : Extent(),
                i < blocks_.size() ? "block" : "no_block");
      if (recipe_.block_names) out.Text(kFileNames[file_], 12);
    }
    out.Align(recipe_.logical_sector);
    return out.bytes();
  }

  void WriteVolume(const Extent& management) {
    Builder out(&written_.marks);
    out.Text("kiwicorpus", 160, "volume");
    out.Text("FORMAT VERSION KIWI01-22-00\n", 64, "volume.version");
    out.Text(recipe_.data_version, 64);
    out.Text("Generated sample map", 128, "volume.title");
    out.FillTo(424);
    out.Text("1.0", 32);
    out.FillTo(472);
    out.Put(2, recipe_.logical_sector);
    out.Put(2, recipe_.sector, "volume.sector");
    out.Put(4, 0, "volume.spare");
    out.FillTo(2048);
    PutExtent(out, management, "management");
    out.Text(recipe_.split ? kFileNames[1] : "", 12, "management.name");
    out.FillTo(4096);
    store_.Write(0, 0, out.bytes());
  }

  Store& store_;
  const Recipe& recipe_;
  const std::function<Parcel(uint32_t)>& parcel_at_;
  Written& written_;
  const uint32_t file_;
  const uint64_t management_at_;
  const uint64_t maps_;
  std::vector<Extent> blocks_;
  uint32_t sets_side_ = 1;
  uint64_t next_slot_ = 0;
  uint64_t next_map_ = 0;
  uint64_t end_ = 0;
};

}  // namespace

uint64_t AddressOf(const Recipe& recipe, uint64_t offset) {
  return offset / recipe.sector << 8 | offset % recipe.sector / recipe.logical_sector;
}

void WriteRelease(Store& store, const Recipe& recipe,
                  const std::function<Parcel(uint32_t)>& parcel_at, Written& written) {
  ReleaseWriter(store, recipe, parcel_at, written).Write();
}

}  // namespace kiwicorpus
