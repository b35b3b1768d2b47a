// The files that a run was given, and what it did with each.

#ifndef KIWICHECK_RULES_RESULTS_DELIVERY_H_
#define KIWICHECK_RULES_RESULTS_DELIVERY_H_

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace kiwicheck {

struct CheckedFile {
  std::string name;        // As findings give it.
  std::string short_name;  // Without the folders above the input, for a report that is sent on.
  std::string disk_path;   // The path of the file, or of the image or archive that holds it.
  std::string member;      // The file's path in that image or archive.
  uint64_t size = 0;
  std::string sha256;            // Only if it is asked for.
  std::string in_delivery = {};  // As `show --file` takes it.
};

// An image, an archive or a compressed file that was opened, or a member that was left out.
struct FoundItem {
  std::string name;
  std::string short_name;
  std::string what;
  uint64_t releases = 0;
  bool skipped = false;
  std::string sha256;  // Only if it is asked for, and holds a release.
};

struct Delivery {
  std::vector<CheckedFile> files;
  std::vector<FoundItem> found;
  // The sizes of members that showed no sign of a release, and that no release names, by name.
  std::map<std::string, uint64_t> unopened;
  // `--release` left something out, so what is about the whole delivery cannot be judged.
  bool partial = false;
  bool with_checksums = false;  // For every format. HTML has the checksums of the files anyway.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_DELIVERY_H_
