#include "rules/policy/field_reader.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>

#include "re2/re2.h"
#include "rules/policy/format_reader.h"

namespace kiwicheck {
namespace {

using Type = DeclaredField::Type;

// In the order of the types.
const Names& TypeNames() {
  static const Names kNames = {"number", "signed",        "reserved",     "size",
                               "offset", "string_offset", "shape_offset", "image_id",
                               "node",   "text",          "opaque"};
  return kNames;
}

Names KeysOf(Type type) {
  switch (type) {
    case Type::kNumber:
    case Type::kSigned:
      return {"name", "type", "if", "bits", "values", "min", "max", "plus", "null"};
    case Type::kReserved: return {"name", "type", "if", "bits"};
    case Type::kSize: return {"name", "type", "if", "bits", "min", "max", "plus"};
    case Type::kNode: return {"name", "type", "if", "bits", "null", "unless"};
    case Type::kText: return {"name", "type", "if", "length", "unit", "encoding"};
    case Type::kOpaque: return {"name", "type", "if", "bits", "length", "unit"};
    case Type::kRepeat: return {"name", "if", "repeat", "layout", "at", "from"};
    default: return {"name", "type", "if", "bits", "min", "max", "plus", "null"};
  }
}

class FieldReader {
 public:
  FieldReader(const TomlReader& reader, std::string_view layout, const toml::table& table,
              const FindEarlier& find_earlier)
      : reader_(reader), layout_(layout), table_(table), find_earlier_(find_earlier) {}

  absl::StatusOr<DeclaredField> Read() && {
    KIWI_RETURN_IF_ERROR(ReadType());
    KIWI_RETURN_IF_ERROR(ReadName());
    if (const toml::node* node = table_.get("if")) KIWI_RETURN_IF_ERROR(ReadCondition(*node));
    KIWI_RETURN_IF_ERROR(field_.is_number()             ? ReadNumber()
                         : field_.type == Type::kRepeat ? ReadRepeat()
                                                        : ReadBytes());
    return std::move(field_);
  }

 private:
  template <typename... Parts>
  absl::Status At(const toml::node& node, const Parts&... parts) const {
    return reader_.At(node, "layout ", layout_, ": ", parts...);
  }

  absl::StatusOr<int64_t> WholeOf(const toml::node& node, std::string_view key, int64_t least,
                                  int64_t most) const {
    if (node.is_integer() && node.as_integer()->get() >= least && node.as_integer()->get() <= most)
      return node.as_integer()->get();
    return At(node, key, " must be a whole number from ", least, " to ", most);
  }

  absl::StatusOr<DeclaredField*> Earlier(const toml::node& node, std::string_view key,
                                         std::string_view name) const {
    DeclaredField* const field = find_earlier_(name);
    if (field == nullptr || !field->is_number())
      return At(node, key,
                " must name an earlier number of this record or of one that holds it, but \"",
                name.substr(0, 80), "\" is none");
    return field;
  }
  absl::StatusOr<DeclaredField*> Earlier(const toml::node& node, std::string_view key) const {
    return Earlier(node, key, node.value_or(std::string()));
  }

  absl::Status ReadType() {
    KIWI_RETURN_IF_ERROR(reader_.OnlyKeys(
        table_, {"name", "bits", "type", "values", "min", "max", "plus", "null", "if", "repeat",
                 "layout", "at", "from", "unless", "length", "unit", "encoding"}));
    if (table_.contains("repeat") || table_.contains("layout")) {
      field_.type = Type::kRepeat;
    } else if (const toml::node* node = table_.get("type")) {
      KIWI_ASSIGN_OR_RETURN(const size_t type, reader_.Choice(*node, TypeNames()));
      field_.type = static_cast<Type>(type);
    }
    const Names keys = KeysOf(field_.type);
    for (const auto& [key, value] : table_) {
      if (std::ranges::count(keys, key.str()) == 0)
        return At(value, "`", key.str(), "` has no meaning for ",
                  field_.type == Type::kRepeat
                      ? "a repeat"
                      : Cat("the type ", TypeNames()[static_cast<size_t>(field_.type)]),
                  ", which takes: ", Joined(keys, ", "));
    }
    return absl::OkStatus();
  }

  absl::Status ReadName() {
    const toml::node* const node = table_.get("name");
    const bool needs_name = field_.type != Type::kReserved && field_.type < Type::kOpaque;
    if (node == nullptr)
      return needs_name
                 ? At(table_, "the field needs a name, unless it is reserved, opaque or a repeat")
                 : absl::OkStatus();
    field_.name = node->value_or(std::string());
    if (!IsDeclaredName(field_.name))
      return At(
          *node,
          "a name is up to 40 letters, digits and underscores in quotes, and starts with a letter");
    for (const char* column :
         {"id", "frame", "level", "lat", "lon", "record", "parent", "release", "path", "geom"}) {
      if (SameIgnoringCase(field_.name, column))
        return At(*node, "the layout's table gets a column \"", column,
                  "\" from kiwicheck; give the field another name");
    }
    return absl::OkStatus();
  }

  absl::Status ReadCondition(const toml::node& node) {
    const toml::table* const choice = node.as_table();
    if (choice == nullptr) {
      KIWI_ASSIGN_OR_RETURN(const DeclaredField* const earlier, Earlier(node, "if"));
      field_.condition = earlier->slot;
      return absl::OkStatus();
    }
    const toml::array* const list =
        choice->size() == 1 ? choice->cbegin()->second.as_array() : nullptr;
    if (list == nullptr || list->empty() || list->size() > kMostDeclaredFields)
      return At(node,
                "if must name one field, such as \"timed\", or give up to 256 values of one field, "
                "such as { kind = [1, 3] }");
    KIWI_ASSIGN_OR_RETURN(const DeclaredField* const earlier,
                          Earlier(node, "if", choice->cbegin()->first.str()));
    field_.condition = earlier->slot;
    for (const toml::node& entry : *list) {
      KIWI_ASSIGN_OR_RETURN(field_.condition_values.emplace_back(),
                            WholeOf(entry, "each value of if", INT32_MIN, UINT32_MAX));
    }
    std::ranges::sort(field_.condition_values);
    return absl::OkStatus();
  }

  absl::Status ReadBits() {
    if (!table_.contains("bits")) return At(table_, "the field needs its bits, from 1 to 32");
    KIWI_ASSIGN_OR_RETURN(const int64_t bits, WholeOf(table_.at("bits"), "bits", 1, 32));
    if (field_.type == Type::kNode && bits != 25 && bits != 32)
      return At(table_.at("bits"), "a node has 25 bits, or 32 with its reserved bits");
    field_.bits = static_cast<uint32_t>(bits);
    return absl::OkStatus();
  }

  absl::Status ReadValues(const toml::node& node) {
    const toml::array* const list = node.as_array();
    if (list == nullptr || list->empty() || !list->is_homogeneous(toml::node_type::string) ||
        list->size() > 1024)
      return At(node,
                "values must list up to 1,024 names in quotes, one for each legal value from 0 up");
    for (const toml::node& entry : *list) {
      field_.values.push_back(Printable(entry.value_or(std::string())));
      if (field_.values.back().empty() || field_.values.back().size() > 100)
        return At(entry, "the name of a value must have 1 to 100 bytes");
    }
    return absl::OkStatus();
  }

  absl::Status ReadNumber() {
    KIWI_RETURN_IF_ERROR(ReadBits());
    for (const auto& [key, number] :
         {std::pair("min", &field_.min), {"max", &field_.max}, {"plus", &field_.plus}}) {
      if (!table_.contains(key)) continue;
      KIWI_ASSIGN_OR_RETURN(*number, WholeOf(table_.at(key), key, INT32_MIN, UINT32_MAX));
    }
    if (field_.min > field_.max)
      return At(table_.at("min"), "min is above max, so no value would be legal");
    if (const toml::node* node = table_.get("values")) KIWI_RETURN_IF_ERROR(ReadValues(*node));
    if (const toml::node* node = table_.get("null")) {
      const int64_t most = (int64_t{1} << field_.bits) - 1;
      KIWI_ASSIGN_OR_RETURN(
          const int64_t null,
          WholeOf(*node, "null", field_.type == Type::kSigned ? -(most + 1) / 2 : 0, most));
      field_.null = static_cast<uint32_t>(null & most);
    }
    if (const toml::node* node = table_.get("unless")) {
      KIWI_ASSIGN_OR_RETURN(const DeclaredField* const earlier, Earlier(*node, "unless"));
      field_.unless = earlier->slot;
    }
    return absl::OkStatus();
  }

  absl::Status ReadAmount(const toml::node& node, std::string_view key) {
    if (node.is_string()) {
      KIWI_ASSIGN_OR_RETURN(const DeclaredField* const earlier, Earlier(node, key));
      field_.amount.field = earlier->slot;
    } else {
      KIWI_ASSIGN_OR_RETURN(const int64_t fixed, WholeOf(node, key, 1, UINT16_MAX));
      field_.amount.fixed = static_cast<uint32_t>(fixed);
    }
    return absl::OkStatus();
  }

  absl::Status ReadBytes() {
    if (const toml::node* node = table_.get("encoding")) {
      KIWI_ASSIGN_OR_RETURN(field_.encoding, ReadEncoding(reader_, *node));
      if (!field_.encoding.given())
        return At(*node,
                  "a declared text is no guess, so its encoding cannot be \"auto\"; name one, such "
                  "as \"shift-jis\"");
    }
    const toml::node* const length = table_.get("length");
    if (field_.type == Type::kOpaque && (length == nullptr) != table_.contains("bits"))
      return At(table_, "an opaque field needs either a length or its bits");
    if (length == nullptr && table_.contains("unit"))
      return At(table_.at("unit"), "unit needs a length");
    if (length == nullptr)
      return field_.type == Type::kOpaque ? ReadOpaqueBits() : absl::OkStatus();
    if (const toml::node* node = table_.get("unit")) {
      KIWI_ASSIGN_OR_RETURN(const size_t unit, reader_.Choice(*node, {"bytes", "words"}));
      field_.unit = static_cast<uint32_t>(unit) + 1;
    }
    return ReadAmount(*length, "length");
  }

  absl::Status ReadOpaqueBits() {
    KIWI_RETURN_IF_ERROR(ReadBits());
    if (field_.bits % 8 != 0)
      return At(table_.at("bits"),
                "an opaque field takes whole bytes; for a few unknown bits, declare a number");
    field_.amount.fixed = std::exchange(field_.bits, 0) / 8;
    return absl::OkStatus();
  }

  absl::Status ReadRepeat() {
    if (!table_.contains("repeat") || !table_["layout"].is_string())
      return At(table_,
                "a repeat needs its count and a layout's name, such as { repeat = \"views\", "
                "layout = \"spot_views\" }");
    if (table_["repeat"].value_or(std::string()) != "rest")
      KIWI_RETURN_IF_ERROR(ReadAmount(table_.at("repeat"), "repeat"));
    const toml::node* const at = table_.get("at");
    if (at == nullptr)
      return table_.contains("from")
                 ? At(table_.at("from"), "from needs at, the offset field that counts from there")
                 : absl::OkStatus();
    if (field_.amount.is_open())
      return At(*at, "\"rest\" fills the record itself, so it cannot have at; give a count");
    if (const toml::node* node = table_.get("from")) {
      KIWI_ASSIGN_OR_RETURN(const size_t from,
                            reader_.Choice(*node, {"guidance", "record", "shapes"}));
      field_.from = static_cast<DeclaredField::From>(from);
    }
    KIWI_ASSIGN_OR_RETURN(DeclaredField* const offset, Earlier(*at, "at"));
    if (offset->type == Type::kShapeOffset && !table_.contains("from"))
      field_.from = DeclaredField::From::kShapes;
    if (offset->type != Type::kOffset &&
        !(offset->type == Type::kShapeOffset && field_.from == DeclaredField::From::kShapes))
      return At(*at, "at must name a field of the type offset, but ", offset->name, " is none");
    if (offset->at && offset->from != field_.from)
      return At(*at, "two repeats count the offset ", offset->name,
                " from different places; give both the same from");
    field_.at = offset->at = offset->slot;
    offset->from = field_.from;
    return absl::OkStatus();
  }

  const TomlReader& reader_;
  std::string_view layout_;
  const toml::table& table_;
  const FindEarlier& find_earlier_;
  DeclaredField field_;
};

}  // namespace

bool IsDeclaredName(std::string_view name) {
  static const RE2 kName("[A-Za-z][A-Za-z0-9_]{0,39}");
  return RE2::FullMatch({name.data(), name.size()}, kName);
}

absl::StatusOr<DeclaredField> ReadField(const TomlReader& reader, std::string_view layout,
                                        const toml::table& table, const FindEarlier& find_earlier) {
  return FieldReader(reader, layout, table, find_earlier).Read();
}

}  // namespace kiwicheck
