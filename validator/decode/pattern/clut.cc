#include "validator/decode/pattern/clut.h"

#include <algorithm>
#include <bit>
#include <type_traits>

#include "validator/decode/pattern/pattern.h"

namespace kiwicheck {
namespace {

// One for each segment size, so that the loop over the runs is simple enough to vectorise.
template <const Field& kColor, const Field& kLength, const Layout& kRun>
void CheckRuns(Context& context, const Path& path, const Image& image,
               const Pattern::PaletteSet* set) {
  constexpr uint64_t kRunSize = kColor.width;
  const ByteView data = image.data;
  const uint64_t runs = data.size() / kRunSize;
  context.Scanned(data.size());
  for (uint64_t i = 0; context.observed() && i < runs; ++i) {
    context.Observe(Path(path, "run", i), kRun, data.Sub(i * kRunSize, kRunSize));
  }

  // A record has at most 65,535 words, so 32 bits hold the sum.
  auto dots = static_cast<uint32_t>(runs);
  int16_t highest = 0;  // The one kind of maximum that every x86-64 has as a vector instruction.
  data.ForEach<std::conditional_t<kRunSize == 1, uint8_t, uint16_t>>([&](uint32_t run) {
    dots += kLength.Of(run);
    highest = std::max(highest, static_cast<int16_t>(kColor.Of(run)));
  });

  // Padding reads as runs of one dot each.
  const uint64_t wanted = static_cast<uint64_t>(image.width) * static_cast<uint64_t>(image.height);
  const uint64_t padding = (dots - wanted) * kRunSize;
  if (dots < wanted || padding > data.size() || !data.From(data.size() - padding).IsPadding()) {
    context.Report("IMG011", path, image.DataLocation(),
                   "the runs cover {} dot{s}; a {} x {} image has {}", dots, image.width,
                   image.height, wanted);
    context.Unreadable(path, data);
    return;
  }
  context.Checked(data.size() - padding);
  context.Cover(Use::kPadding, path, data.From(data.size() - padding));

  if (set == nullptr || set->fewest_colors == Pattern::kAnyColors) return;
  context.Count(Subject::kLocalClutImage);
  if (highest < std::countr_one(set->codes)) return;
  for (uint64_t at = 0; at < data.size() - padding; at += kRunSize) {
    const uint32_t code = data.From(at)[kColor];
    if ((set->codes >> code & 1) != 0) continue;
    return context.Report("IMG012", path, data.From(at).At(kColor),
                          "run {} has color code {}, but a color table of the palette set has no "
                          "such color; the smallest table has {} color{s}, numbered from 0",
                          at / kRunSize, code, set->fewest_colors);
  }
}

}  // namespace

void CheckClutRuns(Context& context, const Path& path, const Image& image, uint32_t run_size,
                   const Pattern::PaletteSet* set) {
  if (run_size == clut::kShortColor.width) {
    CheckRuns<clut::kShortColor, clut::kShortLength, clut::kShortRun>(context, path, image, set);
  } else {
    CheckRuns<clut::kLongColor, clut::kLongLength, clut::kLongRun>(context, path, image, set);
  }
}

}  // namespace kiwicheck
