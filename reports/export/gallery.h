// The pages of an export: each parcel with the signboards of its junctions, and with the pictures
// that no earlier parcel has.
#ifndef KIWICHECK_REPORTS_EXPORT_GALLERY_H_
#define KIWICHECK_REPORTS_EXPORT_GALLERY_H_

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "reports/export/index_map.h"
#include "reports/html/markup.h"
#include "rules/results/exported.h"
#include "rules/support/spill_list.h"

namespace kiwicheck {

// Writes one file of the export, by its path there.
using WriteFile = std::function<absl::Status(const std::string& name, std::string_view bytes)>;

// What tells an export from any other folder with an index.html.
inline constexpr std::string_view kGalleryTitle = "KIWI signposts and pictures";

// Empty for an image without a file.
std::string FileOf(const ExportedImage& image, bool at_night = false);

std::string RouteFileOf(const ExportedImage& image);

class Gallery {
 public:
  explicit Gallery(const std::shared_ptr<Scratch>& scratch) : entries_(scratch) {}

  void Add(const ExportedFrame& frame);

  // A picture's count is known only now. `remarks` say what the export leaves out.
  absl::Status Write(const std::vector<ExportedRelease>& releases,
                     const std::vector<std::string>& remarks, const WriteFile& write) const;

  uint64_t distinct_pictures() const { return pictures_.size(); }

 private:
  struct Uses {
    uint64_t count = 0;
    std::string findings;  // The findings of all images with this picture.
  };

  struct PageLink {
    uint32_t release = 0;
    std::string first_parcel;
    std::string last_parcel;
    uint64_t load = 0;
    std::optional<Bounds> bounds = {};
  };

  // A parcel's heading with its signs, or one of its pictures.
  struct Entry;

  void AddEntry(const ExportedFrame& frame, Entry entry, uint64_t load);
  Markup CardOf(const Entry& entry) const;
  Markup IndexOf(const std::vector<ExportedRelease>& releases,
                 const std::vector<std::string>& remarks) const;

  SpillList entries_;
  std::vector<PageLink> pages_;
  std::map<uint32_t, std::vector<MappedFrame>> mapped_;  // By release.
  uint64_t headings_ = 0;
  std::unordered_map<std::string, Uses> pictures_;  // By name.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_EXPORT_GALLERY_H_
