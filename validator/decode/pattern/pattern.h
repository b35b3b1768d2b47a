// What a pattern frame (8.7) holds, as far as it can be read. Its check fills this in, and `diff`,
// the drawings and the baseline read it.
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_PATTERN_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_PATTERN_H_

#include <cstdint>
#include <optional>
#include <tuple>
#include <vector>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/flat_list.h"

namespace kiwicheck {

struct Pattern {
  // Stands for a table that is elsewhere or faulty: no color code is judged against it.
  static constexpr uint32_t kAnyColors = UINT32_MAX;

  struct ColorTable {
    bool held = false;  // The directory's entry is not empty.
    ByteView bytes;     // None if a fault hides them.
    uint32_t colors = kAnyColors;
    uint32_t codes = kAnyColors;  // A bit for each of the 32 color codes that a run may use.
  };

  struct PaletteSet {
    ByteView numbers;  // The numbers of the set's color tables, one in each byte.
    uint32_t fewest_colors = kAnyColors;
    uint32_t codes = kAnyColors;  // How many color codes all of the set's tables have.
  };

  // A shape of a vector pattern, or a route.
  struct Outline {
    uint32_t layer = 0;  // The pattern record that holds a shape.
    ByteView header;
    ByteView offsets;
  };

  struct ImageRecord {
    uint32_t index = 0;
    uint32_t id = 0;
    ByteView record;
    // What follows the header, split at the route offset. Both are empty without a whole header.
    ByteView data;
    ByteView route_bytes;
    uint32_t run_size = 0;  // In bytes, if the data was decoded as CLUT runs.
    IndexRange shapes;
    std::optional<Outline> route;
  };

  // An entry of the image directory. Several entries may share one record.
  struct ImageId {
    uint32_t index = 0;
    uint32_t id = 0;
    uint32_t image = 0;  // An index into `images`.
  };

  // Null if the frame does not hold it. Set 0 is the system's.
  const PaletteSet* SetNumbered(uint32_t number) const {
    const bool held = number != 0 && number >= head_set && number - head_set < sets.size();
    return held ? &sets[number - head_set] : nullptr;
  }
  const ColorTable* TableNumbered(uint32_t number) const {
    const bool listed = number >= head_table && number - head_table < tables.size();
    return listed && tables[number - head_table].held ? &tables[number - head_table] : nullptr;
  }

  // Keeps the memory of the lists.
  void Clear() {
    images_known = false;
    head_image = UINT32_MAX;
    std::apply([](auto&... lists) { (lists.clear(), ...); },
               std::tie(sets, tables, images, ids, shapes));
  }

  uint32_t head_set = 0;
  uint32_t head_table = 0;
  uint32_t head_image = 0;
  // Each is false if a fault hides which there are.
  bool sets_known = false;
  bool tables_known = false;
  bool images_known = false;
  std::vector<PaletteSet> sets;
  std::vector<ColorTable> tables;
  std::vector<ImageRecord> images;  // In the order of their bytes.
  std::vector<ImageId> ids;         // Likewise.
  std::vector<Outline> shapes;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_PATTERN_H_
