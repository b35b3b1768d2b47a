#include "corpus/writer/release_writer.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "corpus/writer/map_writer.h"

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

struct DividedParcel {
  uint64_t division_type = 0;
  std::vector<Slot> parts;
};

class ReleaseWriter {
 public:
  ReleaseWriter(Store& store, const Recipe& recipe, const Territory& territory,
                const std::function<Parcel(const Site&)>& parcel_at, Written& written)
      : store_(store),
        recipe_(recipe),
        territory_(territory),
        parcel_at_(parcel_at),
        written_(written),
        file_(recipe.split ? 1 : 0),
        management_at_(recipe.split ? 0 : 4096),
        blocks_(territory.BlockOf(territory.sites().back().slot) + 1),
        sets_side_(static_cast<uint32_t>(territory.sets_side())) {}

  void Write() {
    const uint64_t management_size = Management(nullptr).size();
    end_ = management_at_ + management_size;
    for (size_t i = 0; i < blocks_.size(); ++i) blocks_[i] = WriteBlock(i);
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

  Slot WriteParcel(const Site& site) {
    const auto marked =
        site.guided ? written_.parcel_marks.find(*site.guided) : written_.parcel_marks.end();
    Slot slot = {{}, {}, marked != written_.parcel_marks.end() ? &marked->second : nullptr};
    Builder out(slot.marks, end_, file_);
    WriteMapFrame(out, territory_, site, recipe_.form.readings);
    out.Fill(recipe_.map_filler, 0xA5);
    slot.map = Place(out);
    if (!site.guided) return slot;
    Builder frame(slot.marks, end_, file_);
    WriteRouteFrame(frame, parcel_at_(site), recipe_.form,
                    static_cast<uint32_t>(site.slot.y) % recipe_.block_side,
                    static_cast<uint32_t>(site.slot.x) % recipe_.block_side, written_.counts);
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

  size_t IndexOf(int column, int row) const {
    return static_cast<size_t>(row) % recipe_.block_side * recipe_.block_side +
           static_cast<size_t>(column) % recipe_.block_side;
  }

  Extent WriteBlock(size_t block) {
    const uint64_t count = uint64_t{recipe_.block_side} * recipe_.block_side;
    std::vector<Slot> slots(count);
    std::map<size_t, DividedParcel> divided;
    const std::vector<Site>& sites = territory_.sites();
    for (; next_site_ < sites.size() && territory_.BlockOf(sites[next_site_].slot) == block;
         ++next_site_) {
      const Site& site = sites[next_site_];
      const Slot slot = WriteParcel(site);
      if (site.part) {
        DividedParcel& parcel = divided[IndexOf(site.slot.x, site.slot.y)];
        parcel.division_type = static_cast<uint64_t>(
            std::ranges::find(recipe_.divisions, site.division) - recipe_.divisions.begin() + 1);
        parcel.parts.resize(static_cast<size_t>(site.division.x) *
                            static_cast<size_t>(site.division.y));
        parcel.parts.at(*site.part) = slot;
      }
      for (int i = 0; i < site.size.x * site.size.y && !site.part; ++i)
        slots[IndexOf(site.slot.x + i % site.size.x, site.slot.y + i / site.size.x)] = slot;
    }
    Builder out(&written_.marks, end_, file_);
    const uint64_t list_size = count * SlotSize();
    out.Put(2, recipe_.list_type, "block.type");
    out.Put(2, (4 + list_size) / 2);
    for (const bool guidance : {false, true}) PutList(out, slots, guidance);
    // As on the real disc, a divided parcel has one nested record for each list.
    for (const auto& parcel : divided) {
      for (const bool guidance : {false, true}) {
        out.Patch(4 + (guidance ? list_size : 0) + parcel.first * SlotSize(), 4, out.size() / 2);
        out.Put(2, parcel.second.division_type << 8 | recipe_.list_type);
        out.Put(2, guidance ? 0 : 0xFFFF);
        PutList(out, parcel.second.parts, guidance);
      }
    }
    return Place(out);
  }

  void PutLevel(Builder& out, uint32_t number, uint32_t sets_side, uint64_t sets_at) const {
    const size_t start = out.Put(2, number << 10);
    out.Put(2, recipe_.form.basic << 4 | recipe_.form.extended);
    out.FillTo(start + 24);
    for (const uint32_t side : {sets_side, recipe_.set_side, recipe_.block_side})
      out.Put(2, uint64_t{side - 1} * 0x101);
    for (const Step division : recipe_.divisions)
      out.Append(std::array{division.y - 1, division.x - 1});
    out.Put(2, sets_at / 2);
    out.Put(2, kConnectionSize / 2);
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
    for (const int degrees : recipe_.area)
      out.Put(3,
              (degrees < 0 ? 0x800000U : 0U) | static_cast<uint64_t>(std::abs(degrees)) * 3600 * 8,
              "management.edge");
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
  const Territory& territory_;
  const std::function<Parcel(const Site&)>& parcel_at_;
  Written& written_;
  const uint32_t file_;
  const uint64_t management_at_;
  std::vector<Extent> blocks_;
  const uint32_t sets_side_;
  size_t next_site_ = 0;
  uint64_t end_ = 0;
};

}  // namespace

uint64_t AddressOf(const Recipe& recipe, uint64_t offset) {
  return offset / recipe.sector << 8 | offset % recipe.sector / recipe.logical_sector;
}

void WriteRelease(Store& store, const Recipe& recipe, const Territory& territory,
                  const std::function<Parcel(const Site&)>& parcel_at, Written& written) {
  ReleaseWriter(store, recipe, territory, parcel_at, written).Write();
}

}  // namespace kiwicorpus
