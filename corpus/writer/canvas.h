// Dots of color codes to draw a signpost on. Rows run from the top.

#ifndef KIWICHECK_CORPUS_WRITER_CANVAS_H_
#define KIWICHECK_CORPUS_WRITER_CANVAS_H_

#include <cstdint>
#include <string_view>
#include <vector>

#include "corpus/writer/model.h"

namespace kiwicorpus {

class Canvas {
 public:
  Canvas(int width, int height, uint8_t color)
      : width_(width),
        height_(height),
        dots_(static_cast<size_t>(width) * static_cast<size_t>(height), color) {}

  void Box(int x, int y, int width, int height, uint8_t color);
  // A thick line whose head points along (dx, dy), one of the four axes.
  void Arrow(int x, int y, int dx, int dy, int length, uint8_t color);
  // Capitals and digits, 6 dots apart, centred on `x`.
  void Text(int x, int y, std::string_view text, uint8_t color);
  std::vector<Run> Runs() const;

 private:
  int width_;
  int height_;
  std::vector<uint8_t> dots_;
};

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_CANVAS_H_
