// What a release says, as `export` hands it to the formats: one frame at a time.
#ifndef KIWICHECK_RULES_RESULTS_EXPORTED_H_
#define KIWICHECK_RULES_RESULTS_EXPORTED_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/results/picture.h"
#include "rules/results/position.h"
#include "rules/results/tally.h"
#include "rules/support/text.h"

namespace kiwicheck {

// A guidance point. The words of its fields are those that `show` gives.
struct ExportedSignpost {
  std::string path;
  std::string_view approach;
  std::optional<uint64_t> metres;  // From the signboard to the node.
  std::string_view name_type;
  std::string_view reach;
  uint32_t link_string = 0;
  std::string_view direction;
  std::string_view attribute;
  std::string_view wording;
  std::string nodes;      // Such as "0.0.2 forward; 0.1.0 backward".
  bool followed = false;  // To its end.
  std::string text;       // A guess, unless the frame's texts are declared.
  std::string findings;   // Rule codes, with spaces between them.
  // Along the approach and the exit. One point if the roads tell no more; none in a lone frame.
  std::vector<Position> line;

  uint32_t node = 0;   // The record's.
  uint32_t board = 0;  // The same for the points of one toward name.
  std::optional<Position> junction;
  // How the driver comes to the junction and leaves it, in degrees clockwise from north.
  std::optional<double> arrives;
  std::optional<double> leaves;
};

struct ExportedImage {
  std::string path;
  uint32_t id = 0;
  std::string_view type;  // Empty if the record has no header.
  uint32_t width = 0;
  uint32_t height = 0;
  std::string findings;
  // Equal pictures have equal names. Empty if a fault leaves nothing to write.
  std::string name;
  std::string_view extension;
  bool has_night = false;
  bool has_route_file = false;  // A CLUT image with its route drawn on it.
  // Only one of the images with one name has its content: a drawing, or the embedded file.
  std::optional<Picture> picture;
  std::string file;
};

struct ExportedFrame {
  uint32_t release = 0;
  std::string parcel;  // The parcel's path; empty for a lone frame.
  std::optional<Position> centre;
  std::optional<Bounds> bounds;
  int32_t level = 0;
  bool texts_are_declared = false;
  std::vector<ExportedSignpost> signposts;
  std::vector<ExportedImage> images;
};

struct ExportedRelease {
  std::string name;
  std::string title;

  Tally tally;  // Counts the frames that were exported, and the management data.
  std::string_view encoding_hint = {};  // If some guess at a text needs it.
};

// Adds a rule's code to the `findings` of a signpost or an image, unless it is there.
inline void AddCode(std::string& codes, std::string_view code) {
  if (Cat(" ", codes, " ").find(Cat(" ", code, " ")) == std::string::npos)
    codes.append(codes.empty() ? "" : " ").append(code);
}

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_EXPORTED_H_
