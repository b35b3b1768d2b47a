#include "validator/inspect/image_survey.h"

#include <algorithm>

#include "validator/decode/pattern/clut.h"
#include "validator/decode/pattern/color_tables.h"
#include "validator/decode/pattern/palette_sets.h"
#include "validator/decode/pattern/pattern_frame.h"
#include "validator/decode/pattern/route.h"
#include "validator/decode/pattern/shape.h"

namespace kiwicheck {

void ImageSurvey::OnColorRecord(const Path& path, const Layout& layout, const ByteView& bytes) {
  if (&layout == &color_table::kLayout && bytes.Has(color_table::kTransparent)) {
    table_ = &tables_[bytes.position()];
    table_->transparent = bytes[color_table::kTransparent];
  } else if (&layout == &color_table::kColor &&
             path.step().first < 32) {  // A run's code has 5 bits.
    table_->colors.push_back(bytes.U32(0) & 0xFFFFFF);
  } else if (&layout == &palette_set::kLayout) {
    first_tables_.push_back(bytes[palette_set::kFirst]);
  } else if (&layout == &pattern_header::kLayout) {
    pattern_header_ = bytes;
  }
}

void ImageSurvey::OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                           const std::optional<uint64_t>& base) {
  if (&layout == &image_header::kLayout) {
    images_.emplace_back().record = bytes;
  } else if (&layout == &clut::kShortRun || &layout == &clut::kLongRun) {
    images_.back().runs.push_back(bytes);
  } else if (&layout == &shape_record::kLayout) {
    images_.back().shapes.push_back(
        {static_cast<uint32_t>(path.parent()->step().first), bytes, {}});
  } else if (&layout == &route_record::kLayout && bytes.Has(route_record::kStartY)) {
    images_.back().shapes.push_back({0, bytes, {}});
    images_.back().has_route = true;
  } else if (&layout == &shape_record::kOffset || &layout == &route_record::kOffset) {
    images_.back().shapes.back().offsets.push_back(bytes);
  } else if (&layout == &color_table::kEntry) {
    table_starts_[static_cast<uint32_t>(path.step().first)] =
        base.value_or(0) + bytes[color_table::kOffset].bytes();
  } else {
    OnColorRecord(path, layout, bytes);
  }
}

const ImageParts* ImageSurvey::ImageAt(uint64_t offset) const {
  const auto found = std::ranges::partition_point(images_, [offset](const ImageParts& image) {
    return image.record.location().end() <= offset;
  });
  return found != images_.end() && found->record.position() <= offset ? &*found : nullptr;
}

const Palette* ImageSurvey::PaletteOf(const ImageParts& image) const {
  // A number below its head wraps round, and so is not found.
  const uint32_t number = image.record[image_header::kPaletteSet];
  const uint32_t set = number - pattern_header_[pattern_header::kHeadSet];
  if (number == 0 || set >= first_tables_.size()) return nullptr;
  const auto start =
      table_starts_.find(first_tables_[set] - pattern_header_[pattern_header::kHeadTable]);
  const auto table = start == table_starts_.end() ? tables_.end() : tables_.find(start->second);
  return table == tables_.end() ? nullptr : &table->second;
}

}  // namespace kiwicheck
