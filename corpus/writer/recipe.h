// What to write. A recipe always gives the same bytes.

#ifndef KIWICHECK_CORPUS_WRITER_RECIPE_H_
#define KIWICHECK_CORPUS_WRITER_RECIPE_H_

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "corpus/writer/frame_writer.h"

namespace kiwicorpus {

// Each holds the one before it, except that a guidance frame is not in a pattern frame.
enum class Kind : uint8_t { kGuidance, kPattern, kParcel, kRelease };
inline constexpr std::array<std::string_view, 4> kKindNames = {"guidance", "pattern", "parcel",
                                                               "release"};
inline std::string_view NameOf(Kind kind) { return kKindNames.at(static_cast<size_t>(kind)); }

enum class Content : uint8_t {
  kTiny,     // Every structure, in as few bytes as will do.
  kSample,   // A few signposts and junction pictures.
  kDense,    // A city centre: about 29 KB of guidance to a parcel.
  kFlawed,   // The same, with a reserved flag set in every basic data record.
  kUneven,   // From nearly nothing to over 20 KB, without pictures.
  kGigantic  // Images that claim 65,535 x 65,535 dots.
};

// Legal room in the management data and the map frames, which a reader must step over.
struct Stretch {
  uint32_t empty_levels = 1;  // Stored before level 0, which has the parcels.
  uint32_t level_words = 0;   // Added to each level record.
  uint32_t set_words = 0;
  uint32_t block_words = 0;
  uint32_t connection_words = 0;
  uint32_t regions = 1;  // Entries in a map frame's header.
  uint32_t map_basic =
      3;  // A map frame's sub-frames. The first has the roads; the others are absent.
  uint32_t map_extended = 0;
  // Empty columns and rows in the east and north. Only for a release of one block.
  Step more_sets;
  Step more_blocks;
  Step more_parcels;
};

struct Recipe {
  Kind kind = Kind::kRelease;
  uint64_t seed = 1;
  Content content = Content::kSample;
  uint32_t parcels = 32;  // With route guidance.
  FrameForm form;

  std::string data_version = "2026.1";
  uint32_t logical_sector = 32;
  uint32_t sector = 2048;
  uint32_t list_type = 0;
  uint32_t block_side = 4;     // In parcels.
  uint32_t set_side = 2;       // In blocks.
  uint32_t slots_per_map = 1;  // Above 1, each block is filled only in part.
  uint32_t maps_per_guidance = 1;
  uint32_t map_filler = 0;  // Bytes that stand for a map frame's backgrounds and names.
  bool split = false;       // ALLDATA.KWI only names PARCEL.KWI.
  bool block_names = false;
  bool pointers_from_management = false;
  bool divided = false;       // Each block's last parcel is in parts.
  uint32_t divide_every = 0;  // So is the parcel in every so many slots of a block, unless 0.
  std::array<Step, 3> divisions = {{{2, 1}, {2, 2}, {4, 4}}};  // The level's three grids.
  uint32_t division = 0;                                       // The one that divided parcels use.
  bool own_scale = false;   // Each part's roads fill a whole slot's coordinates.
  bool integrated = false;  // Every third frame takes up to 2 x 2 slots.
  bool empty = false;       // No generated frame has a record or an image.
  uint64_t numbering = 0;   // Another value renumbers the link strings, as a new compile does.
  std::array<int, 4> area = {36, 35, 139, 140};  // North, south, west and east, in degrees.
  Stretch stretch = {};
  bool tight = false;      // No frame or block ends in slack: the spare bytes follow its header.
  bool marks_all = false;  // Marks are kept for every parcel with route guidance.
};

// A small recipe whose layout choices come from the seed too.
Recipe VariedRecipe(uint64_t seed);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_RECIPE_H_
