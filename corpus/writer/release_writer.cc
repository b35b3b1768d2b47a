#include "corpus/writer/release_writer.h"

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "corpus/writer/map_writer.h"

namespace kiwicorpus {

namespace {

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
        management_at_(recipe.split ? 0 : kVolumeSize),
        blocks_(territory.BlockOf(territory.sites().back().slot) + 1),
        grids_(GridsOf(recipe, territory.sets_side())) {}

  void Write() {
    Builder measured;
    WriteManagement(measured, recipe_, grids_, blocks_);
    end_ = management_at_ + measured.size();
    for (size_t i = 0; i < blocks_.size(); ++i) blocks_[i] = WriteBlock(i);
    Builder management(&written_.marks, management_at_, file_);
    WriteManagement(management, recipe_, grids_, blocks_);
    store_.Write(file_, management_at_, management.bytes());
    Builder volume(&written_.marks);
    WriteVolume(volume, recipe_, {management_at_, management.size()});
    store_.Write(0, 0, volume.bytes());
  }

 private:
  Extent Place(Builder& out) {
    out.Align(recipe_.logical_sector, 0xEE);  // Slack need not be zero.
    store_.Write(file_, end_, out.bytes());
    end_ += out.size();
    return {end_ - out.size(), out.size()};
  }

  // `write` is given the number of spare bytes to put after the frame's header.
  template <typename Write>
  Extent PlaceFrame(Marks* marks, const Write& write) {
    Builder measured;
    Counts unused;
    if (recipe_.tight) write(measured, 0, unused);
    Builder out(marks, end_, file_);
    write(out, GapTo(recipe_.logical_sector, measured.size()), written_.counts);
    return Place(out);
  }

  Slot WriteParcel(const Site& site) {
    if (site.guided && recipe_.marks_all) written_.parcel_marks.try_emplace(*site.guided);
    const auto marked =
        site.guided ? written_.parcel_marks.find(*site.guided) : written_.parcel_marks.end();
    Slot slot = {{}, {}, marked != written_.parcel_marks.end() ? &marked->second : nullptr};
    const auto place = [&](size_t gap) {
      return FramePlace{static_cast<uint32_t>(site.slot.y) % recipe_.block_side,
                        static_cast<uint32_t>(site.slot.x) % recipe_.block_side,
                        ParcelIdOf(recipe_, grids_, site.slot), gap};
    };
    slot.map = PlaceFrame(slot.marks, [&](Builder& out, size_t gap, Counts& /*counts*/) {
      WriteMapFrame(out, territory_, site, recipe_, place(gap));
      out.Fill(recipe_.map_filler, 0xA5);
    });
    if (!site.guided) return slot;
    const Parcel parcel = parcel_at_(site);
    slot.guidance = PlaceFrame(slot.marks, [&](Builder& out, size_t gap, Counts& counts) {
      WriteRouteFrame(out, parcel, recipe_.form, place(gap), counts);
    });
    Builder pointer;
    PutExtent(pointer, recipe_,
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
      PutExtent(entry, recipe_, guidance ? slot.guidance : slot.map,
                guidance ? "guide_slot" : "map_slot");
      entry.Text(recipe_.list_type == 100 ? kFileNames[file_] : "", SlotSize() - 6);
      out.Append(entry.bytes());
    }
  }

  size_t IndexOf(int column, int row) const {
    return static_cast<size_t>(row) % recipe_.block_side * static_cast<size_t>(grids_.parcels.x) +
           static_cast<size_t>(column) % recipe_.block_side;
  }

  Extent WriteBlock(size_t block) {
    const uint64_t count = CellsOf(grids_.parcels);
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
    uint64_t size = 4 + 2 * list_size;
    for (const auto& parcel : divided) size += 2 * (4 + parcel.second.parts.size() * SlotSize());
    const uint64_t guidance_at =
        4 + list_size + (recipe_.tight ? GapTo(recipe_.logical_sector, size) : 0);
    out.Put(2, guidance_at / 2, "block.list");
    PutList(out, slots, false);
    out.FillTo(guidance_at);
    PutList(out, slots, true);
    // As on the real disc, a divided parcel has one nested record for each list.
    for (const auto& parcel : divided) {
      for (const bool guidance : {false, true}) {
        const size_t slot_at = (guidance ? guidance_at : 4) + parcel.first * SlotSize();
        out.NameAt(slot_at, "nested.offset", 4);
        out.Patch(slot_at, 4, out.size() / 2);
        out.Put(2, parcel.second.division_type << 8 | recipe_.list_type, "nested.type");
        out.Put(2, guidance ? 0 : 0xFFFF, "nested.list");
        PutList(out, parcel.second.parts, guidance);
      }
    }
    return Place(out);
  }

  Store& store_;
  const Recipe& recipe_;
  const Territory& territory_;
  const std::function<Parcel(const Site&)>& parcel_at_;
  Written& written_;
  const uint32_t file_;
  const uint64_t management_at_;
  std::vector<Extent> blocks_;
  const Grids grids_;
  size_t next_site_ = 0;
  uint64_t end_ = 0;
};

}  // namespace

Marks Written::AllMarks() const {
  Marks all = marks;
  for (const auto& parcel : parcel_marks) {
    for (const auto& [name, places] : parcel.second)
      all[name].insert(all[name].end(), places.begin(), places.end());
  }
  return all;
}

void WriteRelease(Store& store, const Recipe& recipe, const Territory& territory,
                  const std::function<Parcel(const Site&)>& parcel_at, Written& written) {
  ReleaseWriter(store, recipe, territory, parcel_at, written).Write();
}

}  // namespace kiwicorpus
