#include "corpus/command/shapes.h"

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/faults/costly.h"

namespace kiwicorpus {

namespace {

Recipe RecipeOf(Content content, uint32_t parcels, uint32_t block_side, uint32_t set_side) {
  Recipe recipe;
  recipe.content = content;
  recipe.parcels = parcels;
  recipe.block_side = block_side;
  recipe.set_side = set_side;
  return recipe;
}

// As on the real disc, the busiest parcels are divided 2 x 2.
Recipe WithCentres(Recipe recipe, uint32_t every) {
  recipe.divide_every = every;
  recipe.division = 1;
  return recipe;
}

Recipe City(Content content) { return WithCentres(RecipeOf(content, 12'000, 16, 4), 13); }

Recipe RealDisc() {
  Recipe recipe = WithCentres(RecipeOf(Content::kUneven, 20'000, 32, 8), 101);
  recipe.form = {2, 0};
  recipe.slots_per_map = 4;
  recipe.maps_per_guidance = 24;
  recipe.map_filler = 1250;
  recipe.pointers_from_management = true;
  return recipe;
}

ReleaseShape Costly(std::string_view name, std::string_view description, uint32_t parcels,
                    Fault fault) {
  return {name, description, RecipeOf(Content::kTiny, parcels, 16, 4), Aim::kNone,
          std::move(fault)};
}

Fault Edited(void (*edit)(const Editor&)) { return {"", Kind::kRelease, "", nullptr, edit}; }

Recipe ManyParts() {
  Recipe recipe = RecipeOf(Content::kTiny, 1638, 1, 1);
  recipe.divided = true;
  recipe.divisions[0] = {128, 128};
  return recipe;
}

// A block of 4,096 slots for each parcel.
Recipe Sparse() {
  Recipe recipe = RecipeOf(Content::kSample, 256, 64, 16);
  recipe.slots_per_map = 64 * 64;
  return recipe;
}

}  // namespace

std::span<const ReleaseShape> ReleaseShapes() {
  static const std::vector<ReleaseShape> kShapes = {
      {"sample", "a few signposts and junction pictures in each parcel", {}},
      {"tiny", "every structure, in few bytes", RecipeOf(Content::kTiny, 2, 2, 1)},
      {"dense", "a city centre: about 34 KB to a parcel", City(Content::kDense)},
      {"flawed", "dense, with a fault in every basic data record", City(Content::kFlawed)},
      {"real-disc", "mostly empty slots and map frames without guidance", RealDisc()},
      {"gigapixels", "images that claim 65,535 x 65,535 dots",
       RecipeOf(Content::kGigantic, 12'000, 16, 4)},
      {"same-slots", "every slot names the same frames", Sparse(), Aim::kSameSlots},
      {"overlapping-slots", "every slot names bytes that overlap the others'", Sparse(),
       Aim::kOverlappingSlots},
      {"same-blocks", "every block record names the same buffer", Sparse(), Aim::kSameBlocks},
      {"overlapping-blocks", "every block record names a buffer that overlaps the others", Sparse(),
       Aim::kOverlappingBlocks},
      {"many-parts", "one parcel, divided into as many parts as --parcels", ManyParts()},
      Costly("huge-jpegs", "JPEG pictures that claim 8,000 x 8,000 dots", 16,
             Edited(ClaimHugeJpegs)),
      Costly("missing-tables", "palette sets with PAL003 in every byte", 16,
             Edited(NameMissingTables)),
      Costly("to-and-fro", "exits that go to and fro on a road with 1,023 bends", 2,
             Edited(GoToAndFro)),
      Costly("large-palettes", "thousands of images that share 16,000 colors", 16,
             Edited(ShareLargePalette)),
      Costly("unreadable-roads", "REF004 in every other parcel", 2000, *FindFault("REF004")),
  };
  return kShapes;
}

void TakeAim(Store& store, const Recipe& recipe, const Written& written, Aim aim) {
  if (aim == Aim::kNone) return;
  const std::vector<Mark>& buffers = written.marks.at("block.type");
  const uint64_t sectors = (store.Size(0) - buffers[0].at) / recipe.logical_sector;
  const uint64_t slots = uint64_t{recipe.block_side} * recipe.block_side;
  uint64_t next = 0;
  for (size_t i = 0; i < buffers.size(); ++i) {
    Builder out;
    if (aim == Aim::kSameBlocks || aim == Aim::kOverlappingBlocks) {
      out.Put(4, AddressOf(recipe, buffers[0].at));
      out.Put(2, std::min<uint64_t>(sectors, 0xFFFF) - (aim == Aim::kSameBlocks ? 0 : i));
      store.Write(0, written.marks.at("block.address")[i].at, out.bytes());
      continue;
    }
    for (uint64_t slot = 0; slot < 2 * slots; ++slot, ++next) {
      const uint64_t step = aim == Aim::kSameSlots ? 0 : next;
      out.Put(4, AddressOf(recipe, buffers[0].at + step % (sectors / 2) * recipe.logical_sector));
      out.Put(2, std::min<uint64_t>(sectors / 2, 0xFFFF) - step / (sectors / 2));
    }
    store.Write(0, buffers[i].at + 4, out.bytes());
  }
}

}  // namespace kiwicorpus
