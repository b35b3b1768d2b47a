#include "corpus/writer/canvas.h"

#include <algorithm>
#include <array>

namespace kiwicorpus {

namespace {

// Seven rows of five dots each, as octal pairs.
constexpr std::string_view kGlyphs[] = {
    "16212137212121", "36212136212136", "16212020202116", "36212121212136", "37202036202037",
    "37202036202020", "16212027212116", "21212137212121", "16040404040416", "07020202022214",
    "21222430242221", "20202020202037", "21332525212121", "21312523212121", "16212121212116",
    "36212136202020", "16212121252215", "36212136242221", "17202016010136", "37040404040404",
    "21212121212116", "21212121211204", "21212125253321", "21211204122121", "21211204040404",
    "37010204102037", "16212121212116", "04140404040416", "16210102041037", "36010116010136",
    "02061222370202", "37203601012116", "16202036212116", "37010204101010", "16212116212116",
    "16212117010116"};

}  // namespace

void Canvas::Box(int x, int y, int width, int height, uint8_t color) {
  const int left = std::clamp(x, 0, width_);
  const int right = std::clamp(x + width, 0, width_);
  for (std::ptrdiff_t row = std::max(y, 0); row < std::min(y + height, height_); ++row)
    std::fill_n(dots_.begin() + row * width_ + left, right - left, color);
}

void Canvas::Arrow(int x, int y, int dx, int dy, int length, uint8_t color) {
  for (int i = 0; i <= length; ++i) {
    const int half = length - i < 7 ? length - i : 2;
    const int across = dx == 0 ? half : 0;
    const int down = dx == 0 ? 0 : half;
    Box(x + dx * i - across, y + dy * i - down, 2 * across + 1, 2 * down + 1, color);
  }
}

void Canvas::Text(int x, int y, std::string_view text, uint8_t color) {
  x -= static_cast<int>(text.size()) * 3 - 1;
  for (const char letter : text) {
    const std::string_view glyph =
        letter == ' ' ? "" : kGlyphs[letter >= 'A' ? letter - 'A' : letter - '0' + 26];
    for (size_t row = 0; row < glyph.size() / 2; ++row) {
      const int bits = (glyph[row * 2] - '0') * 8 + glyph[row * 2 + 1] - '0';
      for (int column = 0; column < 5; ++column) {
        if ((bits >> (4 - column) & 1) != 0)
          Box(x + column, y + static_cast<int>(row), 1, 1, color);
      }
    }
    x += 6;
  }
}

std::vector<Run> Canvas::Runs() const {
  std::vector<Run> runs;
  for (const uint8_t color : dots_) {
    if (runs.empty() || runs.back().color != color) runs.push_back({color, 0});
    ++runs.back().dots;
  }
  return runs;
}

}  // namespace kiwicorpus
