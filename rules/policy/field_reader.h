// One entry of a layout's `fields`.

#ifndef KIWICHECK_RULES_POLICY_FIELD_READER_H_
#define KIWICHECK_RULES_POLICY_FIELD_READER_H_

#include <functional>
#include <string_view>

#include "absl/status/statusor.h"
#include "rules/catalogue/declared.h"
#include "rules/policy/toml_reader.h"

namespace kiwicheck {

// The earlier field of that name, or null.
using FindEarlier = std::function<DeclaredField*(std::string_view)>;

// Leaves `slot` and `layout` to the caller. Each error starts with the layout's name.
absl::StatusOr<DeclaredField> ReadField(const TomlReader& reader, std::string_view layout,
                                        const toml::table& table, const FindEarlier& find_earlier);

// Whether a layout or a field may have this name, as far as its letters go.
bool IsDeclaredName(std::string_view name);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_POLICY_FIELD_READER_H_
