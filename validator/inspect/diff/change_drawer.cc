#include "validator/inspect/diff/change_drawer.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "validator/decode/pattern/image_header.h"
#include "validator/inspect/drawings/drawing.h"
#include "validator/inspect/drawings/junction_drawing.h"

namespace kiwicheck {

Illustration ChangeDrawer::Draw(Change::What what, const Change::Source& source,
                                double least_metres) {
  Illustration drawn;

  const PlannedFrame* const frame = target_.FrameAt(source.frame.file, source.frame.offset);
  if (frame == nullptr || !decoder_.Decode(*frame)) return drawn;
  Locus locus;
  locus.node = source.item;
  if (what == Change::What::kJunction) {
    if (const std::optional<Scene> scene =
            SceneOfJunction(decoder_.checker(), locus, target_.format().text_encoding))
      drawn.junction = DrawJunction(target_.plan(), *scene, least_metres);
    return drawn;
  }
  const Pattern& pattern = decoder_.decoded().pattern;
  const auto id = std::ranges::find(pattern.ids, source.item, &Pattern::ImageId::index);
  const Pattern::ImageRecord* const image =
      id == pattern.ids.end() ? nullptr : &pattern.images[id->image];
  if (image == nullptr || !image->record.Has(0, image_header::kSize)) return drawn;
  Picture picture = kiwicheck::Draw(pattern, *image);
  Embed(*image, picture);
  drawn.picture = std::make_shared<Picture>(std::move(picture));
  return drawn;
}

}  // namespace kiwicheck
