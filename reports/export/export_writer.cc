#include "reports/export/export_writer.h"

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/csv.h"
#include "reports/export/signposts.h"
#include "reports/html/picture_svg.h"
#include "reports/png.h"
#include "reports/wording.h"
#include "rules/support/status.h"

namespace kiwicheck {

ExportWriter::ExportWriter(TextSink& signposts, TextSink& pictures, WriteFile write,
                           const std::shared_ptr<Scratch>& scratch)
    : collection_(std::make_unique<JsonScope>(signposts)),
      pictures_(pictures),
      write_(std::move(write)),
      gallery_(scratch) {
  collection_->AddMembers(
      {{"type", "FeatureCollection"}, {"name", "signposts"}, {"datum", kDatumStatement}});
  // NOLINTNEXTLINE(modernize-make-unique): a scope cannot be moved.
  features_.reset(new JsonScope(collection_->Array("features")));
  pictures_.Add("\xEF\xBB\xBFrelease,path,id,type,width,height,file,findings\r\n");
}

void ExportWriter::StartRelease(const std::string& name, uint64_t bytes) {
  release_ = name;
  limit_ += bytes * kLimitForEachByte;
}

absl::Status ExportWriter::Charge(uint64_t bytes) {
  charged_ += bytes;
  if (charged_ <= limit_) return absl::OkStatus();
  return Error("its export would have more than ", Grouped(limit_),
               " bytes, which is the limit for its size; export a part with --area");
}

absl::Status ExportWriter::Write(const std::string& name, std::string_view bytes) {
  KIWI_RETURN_IF_ERROR(Charge(bytes.size()));
  return write_(name, bytes);
}

absl::Status ExportWriter::WritePicture(const ExportedImage& image) {
  if (!image.picture) return Write(FileOf(image), image.file);
  const Raster& raster = image.picture->raster;
  if (raster.codes.empty()) return Write(FileOf(image), SvgFileOf(*image.picture));
  // Flat dots make a small file, but they take time.
  constexpr uint64_t kDotsOfByte = 8;
  KIWI_RETURN_IF_ERROR(Charge(raster.codes.size() / kDotsOfByte));
  KIWI_RETURN_IF_ERROR(Write(FileOf(image), PngOf(raster, raster.day)));
  if (image.has_route_file)
    KIWI_RETURN_IF_ERROR(Write(RouteFileOf(image), SvgFileOf(*image.picture)));
  return raster.night ? Write(FileOf(image, true), PngOf(raster, *raster.night)) : absl::OkStatus();
}

std::string ExportWriter::Prepare(const ExportedFrame& frame) const {
  return FeaturesOf(frame, release_);
}

absl::Status ExportWriter::AddFrame(const ExportedFrame& frame, std::string_view prepared) {
  std::string rows;
  for (const ExportedImage& image : frame.images) {
    Append(rows, CsvCell(release_), ",", CsvCell(image.path), ",", image.id, ",", image.type, ",",
           image.type.empty() ? "," : Cat(image.width, ",", image.height), ",", FileOf(image), ",",
           image.findings, "\r\n");
  }
  KIWI_RETURN_IF_ERROR(Charge(prepared.size() + rows.size()));
  for (const std::string_view feature : Split(prepared, '\n')) features_->AddDumped(feature);
  pictures_.Add(rows);
  signpost_count_ += frame.signposts.size();
  image_count_ += frame.images.size();
  gallery_.Add(frame);
  return absl::OkStatus();
}

absl::Status ExportWriter::Finish(const std::vector<ExportedRelease>& releases,
                                  const std::vector<std::string>& remarks) {
  features_.reset();
  collection_.reset();
  return gallery_.Write(releases, remarks, std::bind_front(&ExportWriter::Write, this));
}

std::string ExportWriter::Summary() const {
  return Cat(Counted(signpost_count_, "guidance point"), " and ", Counted(image_count_, "image"),
             ", with ", Counted(gallery_.distinct_pictures(), "distinct picture"));
}

}  // namespace kiwicheck
