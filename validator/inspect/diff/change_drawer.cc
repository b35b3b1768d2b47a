#include "validator/inspect/diff/change_drawer.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "validator/decode/pattern/image_header.h"
#include "validator/inspect/drawings/drawing.h"
#include "validator/inspect/drawings/junction_drawing.h"

namespace kiwicheck {

Illustration ChangeDrawer::Draw(Change::What what, const Change::Source& source) {
  Illustration drawn;

  const PlannedFrame* const frame = target_.FrameAt(source.frame.file, source.frame.offset);
  if (frame == nullptr || !decoder_.Decode(*frame)) return drawn;
  Locus locus;
  locus.node = source.item;
  if (what == Change::What::kJunction) {
    if (const std::optional<Scene> scene =
            SceneOfJunction(decoder_.checker(), locus, target_.format().text_encoding))
      drawn.junction = DrawJunction(target_.plan(), *scene);
    return drawn;
  }
  const Pattern& pattern = decoder_.decoded().pattern;
  const auto image = std::ranges::find(pattern.images, source.item, &Pattern::ImageRecord::index);
  if (image == pattern.images.end() || !image->record.Has(0, image_header::kSize)) return drawn;
  Picture picture = kiwicheck::Draw(pattern, *image);
  Embed(*image, picture);
  drawn.picture = std::make_shared<Picture>(std::move(picture));
  return drawn;
}

}  // namespace kiwicheck
