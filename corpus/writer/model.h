// One parcel's content, before it has sizes and offsets.

#ifndef KIWICHECK_CORPUS_WRITER_MODEL_H_
#define KIWICHECK_CORPUS_WRITER_MODEL_H_

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "corpus/writer/bytes.h"

namespace kiwicorpus {

struct Node {
  uint32_t display_class = 0;
  uint32_t link = 0;
  uint32_t number = 0;
  uint32_t Word() const { return display_class << 21 | link << 9 | number; }
};

struct Step {
  int x = 0;
  int y = 0;
  friend auto operator<=>(const Step&, const Step&) = default;
};

struct RoadNode {
  Step place;                    // From the frame's south-west corner, 4096 to a slot.
  std::vector<Step> bends = {};  // On the way to the next node.
  // On that way too: 0 open, 1 forward only, 2 backward only, 3 closed; plus 4 if not validated.
  uint32_t one_way = 0;
};

struct LinkString {
  uint32_t display_class = 0;
  std::vector<RoadNode> nodes;
  uint32_t number = 0;  // In its class.
};

// Nodes at one place form a ring, in the order of their link strings here.
struct Roads {
  // Numbers the link string as the next of its class.
  void Add(LinkString link) {
    link.number = counts.at(link.display_class)++;
    links.push_back(std::move(link));
  }

  std::vector<LinkString> links;
  std::array<uint32_t, 16> counts = {};
  uint32_t unknown_layouts = 0;  // A bit for each class.
  uint32_t header_words = 12;    // Of each link string. The real disc has 12; 4 is the least.
};

struct ConnectedNode {
  Node node;
  uint32_t direction = 1;
  std::optional<uint32_t> neighbour = {};  // The parcel that it lies in, if not this one.
};

struct GuidancePoint {
  static constexpr uint32_t kRouteInformation = 3;
  std::string name;
  std::vector<ConnectedNode> nodes;
  uint32_t type = 0;
  uint32_t link_string = 0;
  uint32_t direction = 1;
  uint32_t attribute = 0;
  uint32_t reach = 0;
};

struct TowardName {
  std::vector<GuidancePoint> points;
  uint32_t direction = 1;
  uint32_t unit = 1;
  uint32_t distance = 30;
  uint32_t reserved = 0;  // Bits of its header.
  uint32_t distance_reserved = 0;
};

// The third of the eight tables, in flag order, holds toward names. The others get filler.
struct Filler {
  uint32_t records = 0;
  uint32_t words = 0;
};

struct BasicRecord {
  Node node;
  std::vector<TowardName> names = {};
  std::array<Filler, 8> tables = {};
  std::optional<uint32_t> extended_offset = {};
  uint32_t other_flags = 0;
  bool tables_reversed = false;
  uint32_t trailing_zeros = 0;
};

struct Shape {
  bool is_area = false;
  Step start;
  std::vector<Step> offsets;
  uint32_t scale_bits = 0;
  std::optional<uint32_t> category = {};
};

struct PatternRecord {
  uint32_t operation = 0;
  std::vector<Shape> shapes;
};

struct Route {
  Step start;
  std::vector<Step> offsets;
  bool counts_start = false;
  uint32_t unit = 1;
  uint32_t distance = 2;
};

struct Run {
  uint32_t color = 0;
  uint32_t dots = 0;
};

enum class ImageType : uint8_t { kClut, kVector, kGif, kBmp, kTiff, kEpsf, kRib, kJpeg };
inline constexpr uint32_t kNull32 = 0xFFFFFFFF;

struct Image {
  ImageType type = ImageType::kRib;
  int width = 1;
  int height = 1;
  uint32_t palette_set = kNull32;
  bool short_runs = false;
  std::vector<Run> runs = {};
  std::vector<PatternRecord> records = {};
  Bytes embedded = {};
  std::optional<Route> route = {};
  uint32_t bytes_cut = 0;
};

struct ColorTable {
  std::vector<uint32_t> colors;
  uint32_t clear = 0xFFFF;
  uint32_t transparent = 0xFFFF;
};

struct Pattern {
  static constexpr uint32_t kHeadSet = 16;
  static constexpr uint32_t kHeadTable = 8;
  bool header_only = false;
  std::vector<std::array<uint8_t, 2>> sets = {};  // A table for day and one for night.
  std::vector<ColorTable> tables = {};
  std::vector<Image> images = {};
  uint32_t empty_entries = 0;  // At the end of both directories.
  uint32_t gap = 0;            // Zeros before each sub-frame but the first.
  bool shares_images = false;  // Images with equal bytes are stored once.
  // If there are as many as `sets`, a set has four bytes: these are for a car that has stopped.
  std::vector<std::array<uint8_t, 2>> stopped_sets = {};
  uint32_t header_words = 14;
};

struct Parcel {
  Roads roads;
  std::vector<BasicRecord> records;
  Pattern pattern;
  bool has_shapes = true;
  bool void_to_the_west = false;  // Asks for an empty slot there.
  uint32_t filler_words = 4;      // In the shape frame, and in each other opaque sub-frame.
  bool guidance_last = false;     // The first sub-frame is stored after the others.
};

// How the format is read where the specification leaves a choice.
struct Readings {
  // A letter for each basic sub-frame: g, s, h and p for guidance, strings, shapes and pattern.
  // An o stands for any other.
  std::string order = "gshp";
  // The extended sub-frame that is the pattern frame.
  std::optional<uint32_t> extended_pattern = {};
  bool one_way_reversed = false;
  uint32_t own_flags = 0;  // Reserved bits that every basic data record has set.
  bool offsets_from_record = false;
  bool images_from_pattern = false;
  bool segment_001 = false;
  bool classes_as_codes = false;
  bool outside_of_record = false;
  bool fixed_header = false;
};

// What a decoder should count.
struct Counts {
  uint64_t frames = 0;
  uint64_t records = 0;
  uint64_t names = 0;
  uint64_t points = 0;
  uint64_t nodes = 0;
  uint64_t images = 0;
  uint64_t shapes = 0;
  friend bool operator==(const Counts&, const Counts&) = default;
};

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_MODEL_H_
