// The files of an export. Their size stays in proportion to the input's.
#ifndef KIWICHECK_REPORTS_EXPORT_EXPORT_WRITER_H_
#define KIWICHECK_REPORTS_EXPORT_EXPORT_WRITER_H_

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "reports/export/gallery.h"
#include "reports/json_writer.h"
#include "rules/results/export_sink.h"
#include "rules/support/text_sink.h"

namespace kiwicheck {

class ExportWriter : public ExportSink {
 public:
  // An export may have this many bytes, and so many more for each byte of its releases.
  static constexpr uint64_t kLeastLimit = uint64_t{64} << 20;
  static constexpr uint64_t kLimitForEachByte = 100;

  // `write` must take calls from several threads.
  ExportWriter(TextSink& signposts, TextSink& pictures, WriteFile write,
               const std::shared_ptr<Scratch>& scratch);

  void StartRelease(const std::string& name, uint64_t bytes) override;
  absl::Status WritePicture(const ExportedImage& image) override;
  std::string Prepare(const ExportedFrame& frame) const override;
  absl::Status AddFrame(const ExportedFrame& frame, std::string_view prepared) override;

  absl::Status Finish(const std::vector<ExportedRelease>& releases,
                      const std::vector<std::string>& remarks);

  // "692 guidance points and 10 images, with 8 distinct pictures"
  std::string Summary() const;

 private:
  absl::Status Charge(uint64_t bytes);
  absl::Status Write(const std::string& name, std::string_view bytes);

  // Finish() closes both.
  std::unique_ptr<JsonScope> collection_;
  std::unique_ptr<JsonScope> features_;
  TextSink& pictures_;
  WriteFile write_;
  Gallery gallery_;
  std::string release_;
  uint64_t limit_ = kLeastLimit;
  std::atomic<uint64_t> charged_ = 0;
  uint64_t signpost_count_ = 0;
  uint64_t image_count_ = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_EXPORT_EXPORT_WRITER_H_
