// LAY: records that are read by a layout from the policy.

#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_LAYOUTS_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_LAYOUTS_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kLayoutRules = std::to_array<Rule>({
    {"LAY001", "declared-record-truncated", Severity::kError, Basis::kDeclared,
     Subject::kDeclaredList, "",
     Traits(Stage::kFrame, Hides::kTables, Repair::None(), Alike::kNever, Suspect::kNone,
            {Drawn::kPlain}),
     "The counted records of a declared table must fit in its space, a string record must fit in "
     "the string frame, and a record's fields must fit in its own size. The fields of such a table "
     "or string are not judged.",
     "A count or a size is too large, or the declared layout has a field that the data lacks."},
    {"LAY002", "declared-reserved", Severity::kError, Basis::kDeclared, Subject::kDeclaredReserved,
     "",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kNever, Suspect::kNone,
            {Drawn::kPlain}),
     "A field that the layout declares as reserved must be 0.",
     "The maker uses these bits, or an earlier field of the layout has a wrong width."},
    {"LAY003", "declared-value", Severity::kError, Basis::kDeclared, Subject::kDeclaredValue, "",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kNever, Suspect::kNone,
            {Drawn::kPlain}),
     "A field's value must have a name in its `values`, and lie between its `min` and `max`, "
     "unless it is its `null`.",
     "The compiler wrote a code from a later version, or the layout lacks a `null`."},
    {"LAY004", "declared-offset-bounds", Severity::kError, Basis::kDeclared,
     Subject::kDeclaredOffset, "",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kNever, Suspect::kNone,
            {Drawn::kPlain}),
     "A declared offset that is not its `null` must lead into its frame, and the parcel must have "
     "that frame.",
     "The offset counts bytes, or the frame was stripped."},
    {"LAY005", "declared-image-missing", Severity::kError, Basis::kDeclared,
     Subject::kDeclaredImage, "",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kNever, Suspect::kNone,
            {Drawn::kPlain}),
     "A declared image ID at or above the pattern frame's head number must be in that frame, "
     "unless it is its `null`. In a parcel without a pattern frame it is not judged.",
     "The picture was dropped, or the images were renumbered after the guidance was compiled."},
    {"LAY006", "declared-node-dangling", Severity::kError, Basis::kDeclared, Subject::kDeclaredNode,
     "",
     Traits(Stage::kSignOnRoads, Hides::kNothing, Repair::None(), Alike::kNever, Suspect::kNone,
            {Drawn::kPlain}),
     "A valid node in a declared field must be in the parcel's road frame.",
     "The roads were compiled again after the guidance, or the node lies in another parcel and the "
     "layout lacks an `unless`."},
    {"LAY007", "text-malformed", Severity::kError, Basis::kDeclared, Subject::kDeclaredText, "",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kNever, Suspect::kNone,
            {Drawn::kPlain}),
     "The bytes of a declared text must be valid in its encoding.",
     "The text has another encoding, or was cut inside a character."},
    {"LAY008", "string-offset-inside-record", Severity::kError, Basis::kDeclared,
     Subject::kDeclaredStringOffset, "",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kNever, Suspect::kNone,
            {Drawn::kPlain}),
     "A string offset must lead to the start of a string record. It must not lead into a record "
     "that a lower offset of the frame leads to.",
     "The offset skips the header of its string, or the length of the string before it is too "
     "large."},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_LAYOUTS_H_
