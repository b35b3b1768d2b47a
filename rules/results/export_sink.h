// Where `export` hands what it has read.
#ifndef KIWICHECK_RULES_RESULTS_EXPORT_SINK_H_
#define KIWICHECK_RULES_RESULTS_EXPORT_SINK_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "rules/results/exported.h"

namespace kiwicheck {

class ExportSink {
 public:
  virtual ~ExportSink() = default;

  // Before a release's frames, with the size of its files.
  virtual void StartRelease(const std::string& name, uint64_t bytes) = 0;

  // These two run on any thread. The first gets each distinct picture once.
  virtual absl::Status WritePicture(const ExportedImage& image) = 0;
  virtual std::string Prepare(const ExportedFrame& frame) const = 0;

  // In the order of the frames, with what Prepare() returned. The signposts' lines are gone by
  // then.
  virtual absl::Status AddFrame(const ExportedFrame& frame, std::string_view prepared) = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_EXPORT_SINK_H_
