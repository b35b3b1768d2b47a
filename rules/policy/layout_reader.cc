#include "rules/policy/layout_reader.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "rules/policy/field_reader.h"
#include "rules/support/suggest.h"

namespace kiwicheck {
namespace {

using Type = DeclaredField::Type;

// The bits of a record so far, by the condition under which they are there. Distinct conditions
// are taken as independent.
class BitCount {
 public:
  void Add(const DeclaredField& field) {
    (field.condition ? conditional_[ConditionOf(field)] : always_) += field.bits;
  }

  // How many bits past a byte border this field, or with null the record's end, can lie. 0 if none.
  uint64_t PastBorder(const DeclaredField* field) const {
    uint64_t sure = always_;
    for (const auto& [condition, bits] : conditional_) {
      if (field != nullptr && condition == ConditionOf(*field)) {
        sure += bits;
      } else if (bits % 8 != 0) {
        return (always_ % 8 != 0 ? always_ : bits) % 8;
      }
    }
    return sure % 8;
  }

 private:
  using Condition = std::pair<DeclaredField::Slot, std::vector<int64_t>>;
  static Condition ConditionOf(const DeclaredField& field) {
    return {field.condition, field.condition_values};
  }

  uint64_t always_ = 0;
  std::map<Condition, uint64_t> conditional_;
};

class LayoutReader {
 public:
  LayoutReader(const TomlReader& reader, const toml::table& all, bool has_encoding)
      : reader_(reader), all_(all), has_encoding_(has_encoding) {}

  absl::StatusOr<DeclaredLayouts> Read() && {
    if (all_.size() > kMostDeclaredLayouts)
      return reader_.At(all_, "a policy may declare at most ", kMostDeclaredLayouts, " layouts");
    for (const auto& [key, node] : all_) KIWI_RETURN_IF_ERROR(CheckName(key.str(), node));
    for (size_t kind = 0; kind < kTableNames.size(); ++kind) {
      KIWI_ASSIGN_OR_RETURN(out_.of_tables[kind], ReadOutermost(kTableNames[kind]));
    }
    KIWI_ASSIGN_OR_RETURN(out_.of_strings, ReadOutermost(kStringsLayout));
    for (const auto& [key, node] : all_) {
      if (!numbers_.contains(key.str())) return Unused(key.str(), node);
    }
    out_.uses.assign(std::make_move_iterator(uses_.begin()), std::make_move_iterator(uses_.end()));
    return std::move(out_);
  }

 private:
  template <typename... Parts>
  absl::Status At(const toml::node& node, std::string_view layout, const Parts&... parts) const {
    return reader_.At(node, "layout ", layout.substr(0, 80), ": ", parts...);
  }

  absl::Status CheckName(std::string_view name, const toml::node& node) const {
    if (!IsDeclaredName(name))
      return At(node, name,
                "a name is up to 40 letters, digits and underscores, and starts with a letter");
    const std::string upper = ToUpper(name);
    const Names ours = {"FRAMES",          "RECORDS", "TOWARD_NAMES",
                        "GUIDANCE_POINTS", "IMAGES",  "JUNCTIONS"};
    const auto starts_so = [&upper](const char* start) { return upper.starts_with(start); };
    if (std::ranges::count(ours, upper) > 0 ||
        std::ranges::any_of(std::array{"SQLITE_", "PRAGMA_", "GPKG_", "RTREE_"}, starts_so))
      return At(node, name, "kiwicheck or SQLite has a table of that name; choose another");
    for (const auto& [other, unused] : all_) {
      if (other.str() != name && SameIgnoringCase(other.str(), name))
        return At(node, name, "SQL cannot tell this name from ", other.str(), "; choose another");
    }
    const toml::array* const fields =
        node.is_table() ? node.as_table()->get_as<toml::array>("fields") : nullptr;
    if (node.is_table()) KIWI_RETURN_IF_ERROR(reader_.OnlyKeys(*node.as_table(), {"fields"}));
    if (fields == nullptr || !fields->is_array_of_tables())
      return At(node, name,
                "write it as [layout.NAME], with fields = [{ name = \"kind\", bits = 16 }, ...]");
    return absl::OkStatus();
  }

  absl::Status Unused(std::string_view name, const toml::node& node) const {
    Names known = {kStringsLayout};
    std::ranges::copy_if(kTableNames, std::back_inserter(known),
                         [](std::string_view table) { return table != "toward_names"; });
    const std::string hint = DidYouMean(name, known);
    return At(node, name, "no layout that is read repeats it, and it is no table of the format",
              hint.empty() ? Cat("; those are: ", Joined(known, ", ")) : hint);
  }

  absl::StatusOr<std::optional<uint32_t>> ReadOutermost(std::string_view name) {
    if (!all_.contains(name)) return std::nullopt;
    slots_ = 0;
    KIWI_ASSIGN_OR_RETURN(const uint32_t use, ReadUse(name));
    if (name == kStringsLayout &&
        std::ranges::count(uses_[use].fields, Type::kText, &DeclaredField::type) == 0)
      return At(all_.at(name), name,
                "it needs a field of the type text, which is the string's text");
    return use;
  }

  DeclaredField* FindEarlierField(std::string_view name) {
    for (size_t depth = open_.size(); depth-- > 0 && !name.empty();) {
      const auto found = std::ranges::find(open_[depth]->fields, name, &DeclaredField::name);
      if (found != open_[depth]->fields.end()) return &*found;
    }
    return nullptr;
  }

  absl::StatusOr<uint32_t> ReadUse(std::string_view name) {
    const auto use = static_cast<uint32_t>(uses_.size());
    const auto [number, is_new] = numbers_.try_emplace(std::string(name), out_.first_uses.size());
    if (is_new) out_.first_uses.push_back(use);
    DeclaredLayout& layout =
        uses_.emplace_back(DeclaredLayout{std::string(name), number->second, 0, {}});
    open_.push_back(&layout);
    BitCount count;
    uint64_t least_bits = 0;
    for (const toml::node& entry : *all_[name]["fields"].as_array()) {
      KIWI_ASSIGN_OR_RETURN(DeclaredField field,
                            ReadField(reader_, name, *entry.as_table(),
                                      std::bind_front(&LayoutReader::FindEarlierField, this)));
      KIWI_RETURN_IF_ERROR(CheckPlace(entry, layout, field, count));
      field.slot = static_cast<uint8_t>(slots_++);
      if (field.type == Type::kRepeat) {
        KIWI_ASSIGN_OR_RETURN(field.layout, ReadHeld(entry.as_table()->at("layout")));
      }
      count.Add(field);
      least_bits += LeastBitsOf(field);
      layout.fields.push_back(std::move(field));
    }
    open_.pop_back();
    if (const uint64_t past = count.PastBorder(nullptr))
      return At(all_.at(name), name, "a record can end ", Counted(past, "bit"),
                " past a byte border; the bits must add up to whole bytes, and so must those of "
                "each `if`");
    if (least_bits == 0)
      return At(all_.at(name), name,
                "a record can have no bits at all; it needs one field that is always there");
    layout.least_bytes = least_bits / 8;
    return use;
  }

  uint64_t LeastBitsOf(const DeclaredField& field) const {
    if (field.condition || (field.type == Type::kRepeat && field.at)) return 0;
    if (field.is_number()) return field.bits;
    if (field.type == Type::kText && field.amount.is_open()) return 8;
    // Only whether it is 0 or 1 matters, so a large one is cut before it can overflow.
    return 8 * std::min<uint64_t>(
                   field.amount.fixed.value_or(0) *
                       (field.type == Type::kRepeat ? uses_[field.layout].least_bytes : field.unit),
                   UINT16_MAX);
  }

  // Whether the field may follow those that the layout has so far.
  absl::Status CheckPlace(const toml::node& entry, const DeclaredLayout& layout,
                          const DeclaredField& field, const BitCount& count) const {
    const auto fail = [&](const auto&... parts) { return At(entry, layout.name, parts...); };
    const auto is_rest = [](const DeclaredField& one) {
      return one.type == Type::kRepeat && one.amount.is_open();
    };
    const bool has_size = std::ranges::count(layout.fields, Type::kSize, &DeclaredField::type) > 0;
    if (slots_ == kMostDeclaredFields)
      return fail(open_[0]->name, " may have at most ", kMostDeclaredFields,
                  " fields, with those of the layouts that it holds");
    if (!field.name.empty() && std::ranges::any_of(layout.fields, [&](const DeclaredField& other) {
          return SameIgnoringCase(other.name, field.name);
        }))
      return fail("two fields have the name ", field.name, "; change one");
    if (const uint64_t past = field.is_number() ? 0 : count.PastBorder(&field))
      return fail(
          "a repeat, a text and opaque bytes must start on a byte border, but this field can lie ",
          Counted(past, "bit"), " past one; check the bits before it");
    if (field.type == Type::kSize && has_size) return fail("a record has only one size");
    if (is_rest(field) && !has_size)
      return fail("\"rest\" needs an earlier field of the type size in this record");
    if (!field.at && !field.condition &&
        std::ranges::any_of(layout.fields, [&](const DeclaredField& one) {
          return is_rest(one) && !one.condition;
        }))
      return fail("nothing is left of the record after a repeat of \"rest\"; put that repeat last");
    if (field.type == Type::kText && !field.encoding.given() && !has_encoding_)
      return fail("the text ", field.name,
                  " needs an encoding, or [format] needs a text_encoding other than \"auto\"");
    if (field.from == DeclaredField::From::kRecord && open_[0]->name == kStringsLayout)
      return fail("a string belongs to no basic data record, so from cannot be \"record\"");
    return absl::OkStatus();
  }

  absl::StatusOr<uint32_t> ReadHeld(const toml::node& node) {
    const std::string name = node.value_or(std::string());
    const std::string& holder = open_.back()->name;
    if (name == kStringsLayout)
      return At(node, holder, "strings are not repeated; use a field of the type string_offset");
    if (!all_.contains(name)) {
      Names known;
      for (const auto& [key, unused] : all_) known.push_back(key.str());
      return At(node, holder, Unknown("layout", name, known));
    }
    if (std::ranges::count(open_, name, &DeclaredLayout::name) > 0)
      return At(node, name, "a layout must not hold itself");
    if (open_.size() == kMostDeclaredDepth)
      return At(node, holder, "layouts may lie at most ", kMostDeclaredDepth,
                " deep in one another");
    return ReadUse(name);
  }

  const TomlReader& reader_;
  const toml::table& all_;
  bool has_encoding_;
  DeclaredLayouts out_;
  std::deque<DeclaredLayout> uses_;
  std::map<std::string, uint32_t, std::less<>> numbers_;
  std::vector<DeclaredLayout*> open_;  // The uses that are being read, from the outermost.
  size_t slots_ = 0;
};

}  // namespace

absl::Status ReadLayouts(const TomlReader& reader, const toml::table& table, Policy& policy) {
  if (table.empty()) return absl::OkStatus();
  std::vector<FormatOptions*> formats = {&policy.format};
  for (ReleaseFormat& release : policy.release_formats) formats.push_back(&release.format);
  const bool has_encoding = std::ranges::all_of(
      formats, [](const FormatOptions* format) { return format->text_encoding.given(); });
  KIWI_ASSIGN_OR_RETURN(DeclaredLayouts layouts, LayoutReader(reader, table, has_encoding).Read());
  const SharedLayouts shared(std::move(layouts));
  for (FormatOptions* format : formats) format->layouts = shared;
  return absl::OkStatus();
}

}  // namespace kiwicheck
