// Listens to the walk of one frame, and keeps the parts of one image and the colors that it may
// use.

#ifndef KIWICHECK_VALIDATOR_INSPECT_IMAGE_SURVEY_H_
#define KIWICHECK_VALIDATOR_INSPECT_IMAGE_SURVEY_H_

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "validator/decode/core/observer.h"

namespace kiwicheck {

struct ImageParts {
  struct Shape {
    uint32_t layer = 0;
    ByteView header;
    std::vector<ByteView> offsets;
  };

  ByteView record;
  std::vector<ByteView> runs;
  std::vector<Shape> shapes;  // The route, if there is one, is the last.
  bool has_route = false;
};

struct Palette {
  uint32_t transparent = 0xFFFF;
  std::vector<uint32_t> colors;  // 0xRRGGBB.
};

// The views live in the buffer of the checker that made the walk.
class ImageSurvey : public Observer {
 public:
  void OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override;

  // The image whose record holds this byte, or null.
  const ImageParts* ImageAt(uint64_t offset) const;
  // The first color table of the image's palette set, if the frame holds it.
  const Palette* PaletteOf(const ImageParts& image) const;

 private:
  void OnColorRecord(const Path& path, const Layout& layout, const ByteView& bytes);

  ByteView pattern_header_;
  std::map<uint32_t, uint64_t> table_starts_;
  std::map<uint64_t, Palette> tables_;  // By position.
  Palette* table_ = nullptr;
  std::vector<uint32_t> first_tables_;
  std::vector<ImageParts> images_;  // In the order of their bytes.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_IMAGE_SURVEY_H_
