// Where in the map something is, in terms that survive a rebuild of the release:
//   level:0/parcel:827,866/guidance/node:7.12.3/toward:1/point:0
// Baselines and waivers store these texts, so a step's spelling never changes.
#ifndef KIWICHECK_RULES_RESULTS_PATH_H_
#define KIWICHECK_RULES_RESULTS_PATH_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rules/results/grid.h"

namespace kiwicheck {

struct Step {
  enum class Form : uint8_t { kPlain, kIndex, kPair, kNode, kDeclared, kField };

  static constexpr Step Plain(const char* label) { return {label, 0, 0, Form::kPlain}; }
  template <typename Integer>
  static constexpr Step Index(const char* label, Integer index) {
    return {label, static_cast<int32_t>(index), 0, Form::kIndex};
  }
  // An entry of a directory. Its number, such as an image's ID, is not part of the path's text.
  static constexpr Step Entry(const char* label, uint32_t index, uint32_t number) {
    return {label, static_cast<int32_t>(index), static_cast<int32_t>(number), Form::kIndex};
  }
  static constexpr Step Pair(const char* label, uint32_t column, uint32_t row) {
    return {label, static_cast<int32_t>(column), static_cast<int32_t>(row), Form::kPair};
  }
  static constexpr Step Node(uint32_t node, const char* label = "node") {
    return {label, static_cast<int32_t>(node), 0, Form::kNode};
  }

  // A record of a declared layout, such as "spot_views#1", and a field of it. The names are a
  // user's,
  // so these have forms of their own, and are never taken for our steps.
  static constexpr Step Declared(const char* layout, uint32_t index) {
    return {layout, static_cast<int32_t>(index), 0, Form::kDeclared};
  }
  static constexpr Step Field(const char* name) { return {name, 0, 0, Form::kField}; }

  bool is_declared() const { return form >= Form::kDeclared; }
  void AppendTo(std::string& text) const;

  const char* label = nullptr;  // Null for a step that is left out.
  int32_t first = 0;
  int32_t second = 0;
  Form form = Form::kPlain;

  friend bool operator==(const Step&, const Step&) = default;
};

// A path while decoding: a step and a pointer to the caller's path, so it costs no allocation. It
// must not outlive its parent.
class Path {
 public:
  constexpr Path() = default;
  constexpr Path(const Path& parent, Step step) : parent_(&parent), step_(step) {}
  constexpr Path(const Path& parent, const char* label) : Path(parent, Step::Plain(label)) {}
  template <typename Integer>
  constexpr Path(const Path& parent, const char* label, Integer index)
      : Path(parent, Step::Index(label, index)) {}

  const Path* parent() const { return parent_; }
  const Step& step() const { return step_; }

 private:
  const Path* parent_ = nullptr;
  Step step_;
};

inline constexpr Path kRootPath;

// Where a path leads, as numbers. A member is empty if the path has no such step.
struct Locus {
  struct Image {
    uint32_t index = 0;
    uint32_t id = 0;
  };

  std::optional<int32_t> level;  // The level's number.
  std::optional<uint32_t> block_set;
  std::optional<uint32_t> block;
  std::optional<GridPosition> parcel;
  std::optional<GridPosition> part;
  // In a guidance frame: the record's node as it is stored, and the indexes below the record.
  std::optional<uint32_t> node;
  std::optional<uint32_t> toward;
  std::optional<uint32_t> point;
  std::optional<uint32_t> connected;
  std::optional<Image> image;
  std::optional<uint32_t> junction;  // The first node of a junction, with its class as an index.
                                     // In a road frame.
  std::optional<uint32_t> road_class;
  std::optional<uint32_t> link;
  std::optional<uint32_t> road_node;
};

// A path that owns its steps.
class StoredPath {
 public:
  StoredPath() = default;
  explicit StoredPath(const Path& path);

  std::string Text() const;
  std::span<const Step> steps() const { return steps_; }
  Locus locus() const;

  friend bool operator==(const StoredPath&, const StoredPath&) = default;

 private:
  std::vector<Step> steps_;
};

// Bits 24-0 of node information as "class.link.node".
std::string NodeText(uint32_t node);

// Whether `path` is `ancestor` or lies below it.
bool IsWithin(std::string_view path, std::string_view ancestor);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_PATH_H_
