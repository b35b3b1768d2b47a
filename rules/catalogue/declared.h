// The layouts that a policy declares, as the decoder reads them. docs/layouts.md has their meaning.

#ifndef KIWICHECK_RULES_CATALOGUE_DECLARED_H_
#define KIWICHECK_RULES_CATALOGUE_DECLARED_H_

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/encoding.h"

namespace kiwicheck {

// What a policy and SQL call the eight tables of a record, in the order of their flags.
inline constexpr auto kTableNames = std::to_array<std::string_view>(
    {"intersection_names", "road_names", "toward_names", "spot_guides", "direction_guides",
     "road_structures", "buildings", "caution_points"});
inline constexpr std::string_view kStringsLayout = "strings";

// The first two count what a layout holds, once for each place that repeats it.
inline constexpr size_t kMostDeclaredFields = 256;
inline constexpr size_t kMostDeclaredDepth = 8;
inline constexpr size_t kMostDeclaredLayouts = 64;

struct DeclaredField {
  enum class Type : uint8_t {
    kNumber,
    kSigned,
    kReserved,
    kSize,
    kOffset,
    kStringOffset,
    kShapeOffset,
    kImageId,
    kNode,
    kText,
    kOpaque,
    kRepeat
  };
  enum class From : uint8_t { kGuidance, kRecord, kShapes };
  // A field is known to later ones by its slot: its number among all fields of the outermost
  // record.
  using Slot = std::optional<uint8_t>;

  // How many records, bytes or words. With neither member, it is the rest of the record's size for
  // a repeat, and up to a zero character for a text.
  struct Amount {
    friend bool operator==(const Amount&, const Amount&) = default;
    bool is_open() const { return !fixed && !field; }

    std::optional<uint32_t> fixed;
    Slot field;
  };

  friend bool operator==(const DeclaredField&, const DeclaredField&) = default;
  bool is_number() const { return type < Type::kText; }
  // The name of a value; empty if it has none.
  std::string_view NameOf(int64_t value) const {
    return value >= 0 && value < std::ssize(values)
               ? std::string_view(values[static_cast<size_t>(value)])
               : "";
  }

  std::string name;  // It may be empty.
  Type type = Type::kNumber;
  uint8_t slot = 0;
  uint32_t bits = 0;
  std::vector<std::string> values;
  int64_t min = INT64_MIN;
  int64_t max = INT64_MAX;
  int64_t plus = 0;
  std::optional<uint32_t> null;  // As it is stored.
  Slot condition;
  std::vector<int64_t> condition_values;  // Without any, the condition is "not 0".
  Slot unless;
  Amount amount;
  uint32_t unit = 1;  // The bytes that `amount` counts, for a text or opaque bytes.
  TextEncoding encoding;
  uint32_t layout = 0;          // For a repeat: an index into the uses.
  Slot at;                      // A repeat's offset field. That field has its own slot here.
  From from = From::kGuidance;  // For a repeat with `at`, and for its offset field.
};

// One use of a layout. A layout that several fields repeat has a use for each, since the names of
// earlier fields may mean other slots there.
struct DeclaredLayout {
  friend bool operator==(const DeclaredLayout&, const DeclaredLayout&) = default;

  std::string name;
  uint32_t number = 0;       // The same for all uses of a layout: an index into `first_uses`.
  uint64_t least_bytes = 0;  // Of a record in which no condition holds.
  std::vector<DeclaredField> fields;
};

struct DeclaredLayouts {
  friend bool operator==(const DeclaredLayouts&, const DeclaredLayouts&) = default;

  std::vector<DeclaredLayout> uses;
  // These all hold indexes into `uses`.
  std::vector<uint32_t> first_uses;
  std::array<std::optional<uint32_t>, kTableNames.size()> of_tables;
  std::optional<uint32_t> of_strings;
};

// Findings point at the names of these layouts, so they must outlive a run's result.
class SharedLayouts {
 public:
  SharedLayouts() = default;
  explicit SharedLayouts(DeclaredLayouts layouts)
      : layouts_(std::make_shared<const DeclaredLayouts>(std::move(layouts))) {}

  // Null if the policy declares none.
  const DeclaredLayouts* get() const { return layouts_.get(); }
  bool has_strings() const { return layouts_ != nullptr && layouts_->of_strings; }
  std::vector<std::string_view> names() const {
    std::vector<std::string_view> all;
    for (size_t i = 0; layouts_ != nullptr && i < layouts_->first_uses.size(); ++i)
      all.emplace_back(layouts_->uses[layouts_->first_uses[i]].name);
    return all;
  }

  friend bool operator==(const SharedLayouts& a, const SharedLayouts& b) {
    return a.get() == b.get() || (a.get() != nullptr && b.get() != nullptr && *a.get() == *b.get());
  }

 private:
  std::shared_ptr<const DeclaredLayouts> layouts_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_DECLARED_H_
