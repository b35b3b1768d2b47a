#include "corpus/writer/management_writer.h"

#include <cstdlib>

#include "corpus/writer/map_writer.h"
#include "corpus/writer/store.h"

namespace kiwicorpus {
namespace {

constexpr int64_t kDegree = int64_t{3600} * 8;
constexpr uint64_t kManagementRecordSize = 18;

uint64_t Angle(int64_t eighths) {
  return (eighths < 0 ? 0x800000U : 0U) | static_cast<uint64_t>(std::abs(eighths));
}

// Each angle is followed by a zero byte.
uint64_t Corner(int64_t latitude, int64_t longitude) {
  return Angle(latitude) << 40 | Angle(longitude) << 8;
}

uint64_t LevelSize(const Recipe& recipe) {
  return 42 + 16 * 2 + uint64_t{recipe.stretch.level_words} * 2;
}

void PutGrid(Builder& out, Step grid, std::string_view name) {
  out.Put(2, static_cast<uint64_t>((grid.y - 1) << 8 | (grid.x - 1)), name);
}

void PutLevel(Builder& out, const Recipe& recipe, uint32_t number, const Grids& grids,
              uint64_t sets_at) {
  const size_t start = out.Put(2, number << 10, "level.number");
  out.Put(2,
          recipe.stretch.map_basic << 12 | recipe.stretch.map_extended << 8 |
              recipe.form.basic << 4 | recipe.form.extended,
          "level.frames");
  out.FillTo(start + 24);
  PutGrid(out, grids.sets, "level.sets");
  PutGrid(out, grids.blocks, "level.blocks");
  PutGrid(out, grids.parcels, "level.parcels");
  for (const Step division : recipe.divisions) PutGrid(out, division, "level.division");
  out.Put(2, sets_at / 2, "level.offset");
  out.Put(2, ConnectionSize(recipe) / 2, "level.connection");
  out.Put(2, 15 << 10, "level.classes");
  for (uint32_t code = 16; code > 0; --code) out.Put(2, code - 1, "level.code");
  out.FillTo(start + LevelSize(recipe));
}

}  // namespace

Grids GridsOf(const Recipe& recipe, int sets_side) {
  const auto grid = [](int side, Step more) { return Step{side + more.x, side + more.y}; };
  return {grid(sets_side, recipe.stretch.more_sets),
          grid(static_cast<int>(recipe.set_side), recipe.stretch.more_blocks),
          grid(static_cast<int>(recipe.block_side), recipe.stretch.more_parcels)};
}

uint64_t AddressOf(const Recipe& recipe, uint64_t offset) {
  return offset / recipe.sector << 8 | offset % recipe.sector / recipe.logical_sector;
}

void PutExtent(Builder& out, const Recipe& recipe, const Extent& extent, const std::string& name) {
  out.Put(4, extent.size == 0 ? kNull32 : AddressOf(recipe, extent.at), name + ".address");
  out.Put(2, extent.size / recipe.logical_sector, name + ".sectors");
}

uint64_t ParcelIdOf(const Recipe& recipe, const Grids& grids, Step slot) {
  const auto [north, south, west, east] = recipe.area;
  const int64_t columns = int64_t{grids.sets.x} * grids.blocks.x * grids.parcels.x;
  const int64_t rows = int64_t{grids.sets.y} * grids.blocks.y * grids.parcels.y;
  const int64_t longitude = west * kDegree + (east - west + 360) % 360 * kDegree * slot.x / columns;
  return Corner(south * kDegree + (north - south) * kDegree * slot.y / rows,
                longitude > 180 * kDegree ? longitude - 360 * kDegree : longitude);
}

void WriteVolume(Builder& out, const Recipe& recipe, const Extent& management) {
  const auto [north, south, west, east] = recipe.area;
  out.Text("kiwicorpus", 160, "volume");
  out.Text("FORMAT VERSION KIWI01-22-00\n", 64, "volume.version");
  out.Text(recipe.data_version, 64);
  out.Text("Generated sample map", 128, "volume.title");
  out.Put(2, 0xE000);
  out.FillTo(424);
  out.Text("1.0", 32);
  out.Put(8, Corner(south * kDegree, west * kDegree));
  out.Put(8, Corner(north * kDegree, east * kDegree));
  out.Put(2, recipe.logical_sector, "volume.logical");
  out.Put(2, recipe.sector, "volume.sector");
  out.Put(4, 0, "volume.spare");
  out.FillTo(2048);
  PutExtent(out, recipe, management, "management");
  out.Text(recipe.split ? kFileNames[1] : "", 12, "management.name");
  while (out.size() + kManagementRecordSize <= kVolumeSize) {
    PutExtent(out, recipe, {}, "unused");
    out.Fill(12);
  }
  out.FillTo(kVolumeSize);
}

void WriteManagement(Builder& out, const Recipe& recipe, const Grids& grids,
                     std::span<const Extent> blocks) {
  const uint32_t empty_levels = recipe.stretch.empty_levels;
  const uint64_t sets = CellsOf(grids.sets);
  const uint64_t set_blocks = CellsOf(grids.blocks);
  const uint64_t used_sets = (blocks.size() + set_blocks - 1) / set_blocks;
  const uint64_t set_size = 10 + uint64_t{recipe.stretch.set_words} * 2;
  const uint64_t block_size =
      (recipe.block_names ? 18 : 6) + uint64_t{recipe.stretch.block_words} * 2;
  const uint64_t table_size = set_blocks * block_size;
  const uint64_t sets_at = 30 + (empty_levels + 1) * LevelSize(recipe);
  uint64_t tables_at = sets_at + (empty_levels + sets) * set_size;
  if (recipe.tight) tables_at += GapTo(recipe.logical_sector, tables_at + used_sets * table_size);
  // The empty levels count down to 2.
  const auto number_of = [empty_levels](uint32_t level) { return empty_levels + 1 - level; };

  out.Put(2, 15, "management.size");
  out.Put(2, 0, "management.reserved");
  out.Put(2, recipe.block_names ? 1 : 0, "management.flags");
  out.Put(2, 0);
  for (const int degrees : recipe.area) out.Put(3, Angle(degrees * kDegree), "management.edge");
  out.Put(2, LevelSize(recipe) / 2, "management.level_size");
  out.Put(2, set_size / 2, "management.set_size");
  out.Put(2, block_size / 2, "management.block_size");
  out.Put(2, empty_levels + 1, "management.levels");
  out.Put(2, empty_levels + sets, "management.sets");
  for (uint32_t i = 0; i < empty_levels; ++i)
    PutLevel(out, recipe, number_of(i), {{1, 1}, grids.blocks, grids.parcels},
             sets_at + i * set_size);
  PutLevel(out, recipe, 0, grids, sets_at + empty_levels * set_size);
  for (uint32_t i = 0; i < empty_levels; ++i) {
    const size_t start = out.Put(2, number_of(i) << 10, "set.id");
    out.Put(4, kNull32);
    out.FillTo(start + set_size);
  }
  for (uint64_t i = 0; i < sets; ++i) {
    const size_t start = out.Put(2, i & 0xFF, "set.id");
    out.Put(4, i < used_sets ? (tables_at + i * table_size) / 2 : kNull32, "set.offset");
    out.Put(4, i < used_sets ? table_size / 2 : 0, "set.size");
    out.FillTo(start + set_size);
  }
  out.FillTo(tables_at);
  for (uint64_t i = 0; i < used_sets * set_blocks; ++i) {
    const size_t start = out.size();
    PutExtent(out, recipe, i < blocks.size() ? blocks[i] : Extent(),
              i < blocks.size() ? "block" : "no_block");
    if (recipe.block_names) out.Text(kFileNames[recipe.split ? 1 : 0], 12);
    out.FillTo(start + block_size);
  }
  out.Align(recipe.logical_sector);
}

}  // namespace kiwicorpus
