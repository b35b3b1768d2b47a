#include "validator/inspect/causes/faulty_fields.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "validator/decode/guidance/layouts.h"
#include "validator/decode/pattern/color_tables.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/pattern/shape.h"
#include "validator/decode/pattern/vector_pattern.h"

namespace kiwicheck {

std::optional<ZeroBits> ZeroBitsOf(RuleId rule) {
  struct Row {
    RuleId rule;
    Field field;
  };
  static constexpr Row kFields[] = {
      {"GUI003", basic_data::kReservedHigh},     {"GUI003", basic_data::kReservedLow},
      {"GUI004", basic_data::kNodeReserved},     {"TWD002", toward::kReserved},
      {"TWD004", toward::kDistanceReserved},     {"TWD006", point::kReserved},
      {"TWD008", point::kNodesReserved},         {"TWD010", connected::kReserved},
      {"TWD014", connected::kDirectionReserved}, {"PAL009", color_table::kReserved},
      {"IMG005", image_header::kReserved},       {"VEC002", pattern_record::kIdReserved},
      {"VEC008", shape_record::kReserved},       {"VEC009", shape_record::kStartReserved}};
  if (rule == RuleId("TWD011"))
    return ZeroBits{connected::kReserved.name, node_info::kPosition.mask()};
  if (rule == RuleId("REL005")) return ZeroBits{"reserved byte", 0xFF};
  if (rule == RuleId("REL015")) return ZeroBits{"reserved word", 0xFFFF};
  if (rule == RuleId("VEC005")) return ZeroBits{"reserved field", 0xFFFF'FFFF'FFFF};
  ZeroBits bits;
  for (const auto& [owner, field] : kFields) {
    if (owner == rule) bits = {field.name, bits.mask | field.mask()};
  }
  return bits.mask == 0 ? std::nullopt : std::optional(bits);
}

bool IsAboutSignpost(RuleId rule) {
  return rule->family() == "EXT" || rule == RuleId("REF001") || rule == RuleId("REF002") ||
         rule == RuleId("TWD007") || rule == RuleId("TWD013");
}

std::vector<Field> WordCountsOf(RuleId rule) {
  const auto is_one_of = [rule](std::initializer_list<RuleId> rules) {
    return std::ranges::count(rules, rule) > 0;
  };
  if (is_one_of({"GUI006", "GUI007", "GUI011", "TWD009"})) return {{"offset", 0, 2}};
  if (is_one_of({"RGF002", "GUI001", "PAT001"})) return {{"size", 0, 2}};
  if (is_one_of({"IMG015"})) return {{"offset", 0, 4}};
  if (is_one_of({"VEC001"})) return {{"size", 0, 4}};
  if (is_one_of({"PAL005", "PAL006"})) return {{"offset", 0, 2}, {"size", 2, 2}};
  if (is_one_of({"RGF003", "RGF005", "PAT004", "PAT005", "IMG002", "IMG003"}))
    return {{"offset", 0, 4}, {"size", 4, 2}};
  return {};
}

}  // namespace kiwicheck
