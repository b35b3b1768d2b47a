// REL: the release file, from the data volume down to each route guidance frame.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_RELEASE_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_RELEASE_H_

#include <array>

#include "rules/catalogue/rule.h"
#include "rules/catalogue/traits.h"

namespace kiwicheck {

inline constexpr auto kReleaseRules = std::to_array<Rule>({
    {"REL001", "volume-truncated", Severity::kError, Basis::kSecondary, Subject::kRelease, "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A release file must have at least 4,096 bytes, for the data volume and the management "
     "records.",
     "The copy or download was interrupted."},
    {"REL002", "format-version-malformed", Severity::kError, Basis::kSecondary, Subject::kVolume,
     "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The text at byte 160 must begin with FORMAT VERSION KIWIaa-bb-cc, where a, b and c are "
     "digits. An underscore may stand for a space.",
     "The version was never filled in, or the file is not a KIWI release."},
    {"REL003", "format-version-other", Severity::kWarning, Basis::kAdvice, Subject::kVolume, "",
     Traits(Stage::kManagement, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The format version should be 01-22. kiwicheck knows only the layouts of version 1.22, and "
     "reads every other version as 1.22 too.",
     "The release was compiled for another edition of KIWI, so later findings may be differences "
     "between editions."},
    {"REL004", "sector-size", Severity::kError, Basis::kSecondary, Subject::kVolume, "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A logical sector must have 32, 64, 128 or 256 bytes, and a sector must have 1 to 64 whole "
     "logical sectors. Otherwise no address can be followed.",
     "The two sizes are swapped, little-endian, or left at 0."},
    {"REL005", "volume-reserved", Severity::kWarning, Basis::kSecondary, Subject::kVolume, "",
     Traits(Stage::kManagement, Hides::kNothing, Repair::ZeroBits("reserved byte", 0xFF),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "Bytes 478-491 and 748-2047 of the data volume should be zero.",
     "The buffer was not cleared, or maker data strayed out of bytes 0-159.", "14"},
    {"REL006", "address-outside-file", Severity::kError, Basis::kSecondary, Subject::kAddress, "",
     Traits(Stage::kManagement, Hides::kFramesAnywhere, Repair::None(), Alike::kBytes,
            Suspect::kNone, {Drawn::kPlain}),
     "Every block and every frame must end inside its file. A file gets one finding, which counts "
     "all that is lost.",
     "The copy is cut off, or an address was written in bytes instead of sectors."},
    {"REL007", "address-size-mismatch", Severity::kError, Basis::kSecondary, Subject::kAddress, "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A record must have both an address and a size, or neither (FFFFFFFF and 0). Only the slot of "
     "a divided parcel has a value and no size.",
     "A frame was removed and only one of the two fields was cleared."},
    {"REL008", "no-parcel-management", Severity::kError, Basis::kSecondary,
     Subject::kManagementRecord, "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The first management record must give the address and the size of the parcel management "
     "frame.",
     "The record was not filled in once the frame had been placed."},
    {"REL009", "management-record-size", Severity::kError, Basis::kSecondary, Subject::kManagement,
     "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A level record must have at least 40 bytes, a block set record at least 10, and a block "
     "record at least 6 (18 with a file name).",
     "A size was left at 0 or halved twice."},
    {"REL010", "management-table-bounds", Severity::kError, Basis::kSecondary, Subject::kTable, "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Each management table must fit in the buffer that holds it, and must not overlap another "
     "table. These tables are the level records, block set records, block tables, parcel lists and "
     "nested parcel records. A block's lists must not name more frames than the level's grid has "
     "slots.",
     "An offset was stored in bytes instead of words, or the buffer's size was rounded down."},
    {"REL011", "block-table-size", Severity::kError, Basis::kSecondary, Subject::kBlockTable, "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A block table must hold exactly one record for each block of its set.",
     "Empty blocks were left out, or the level's grid changed after the table was written."},
    {"REL012", "block-set-identity", Severity::kError, Basis::kSecondary, Subject::kBlockSet, "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A block set record must state the number of its level, and its own position in that level. A "
     "record that has a block table must belong to a level.",
     "Records are numbered from 1 or across levels, or the level's offset leads to another level's "
     "records."},
    {"REL013", "parcel-type", Severity::kError, Basis::kSecondary, Subject::kParcelRecord, "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A block's root parcel record must have division type 0. A nested record must have type 1 to "
     "3, and its slots must not be divided again.",
     "The root's header was copied to a nested record, or a frame's size was written as 0, which "
     "means divided."},
    {"REL014", "list-type-unknown", Severity::kError, Basis::kSecondary, Subject::kParcelRecord, "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A parcel record's list type must be 0, 1, 2 or 100.",
     "The block's address is wrong, so other data is read as its parcel record."},
    {"REL015", "management-reserved", Severity::kWarning, Basis::kSecondary, Subject::kManagement,
     "",
     Traits(Stage::kManagement, Hides::kNothing, Repair::ZeroBits("reserved word", 0xFFFF),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "The words at bytes 2 and 6 of the parcel management frame should be zero.",
     "The header was not cleared, or its size was written as 4 bytes.", "14"},
    {"REL016", "guidance-frames-overlap", Severity::kError, Basis::kSecondary, Subject::kNamedFrame,
     "",
     Traits(Stage::kManagement, Hides::kFramesAnywhere, Repair::None(), Alike::kBytes,
            Suspect::kNone, {Drawn::kPlain}),
     "Two route guidance frames must not share bytes, unless they are exactly the same frame.",
     "A frame grew and the frames behind it were not moved, or two records give it different "
     "sizes."},
    {"REL017", "guidance-pointer-mismatch", Severity::kWarning, Basis::kSecondary,
     Subject::kComparedHeader, "",
     Traits(Stage::kManagement, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "If a block has a guidance list, the list should hold every route guidance frame that the "
     "headers of the block's map frames name.",
     "Guidance was rebuilt, and the list or the map headers still hold the old addresses."},
    {"REL018", "no-guidance-data", Severity::kError, Basis::kAdvice, Subject::kRelease, "",
     Traits(Stage::kEmptiness, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "At least one route guidance frame of the release must be decoded. Otherwise a pass says "
     "nothing about guidance. This rule is left out where another finding of the release fails the "
     "gate. Only a policy that gives this rule's own code or name can accept it.",
     "This is a display-only build, the guidance step did not run, or an accepted fault hides all "
     "guidance."},
    {"REL019", "map-frame-truncated", Severity::kError, Basis::kSecondary, Subject::kMapFrame, "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A map frame must be long enough for its 36-byte header.",
     "The slot's size was rounded down to one 32-byte logical sector."},
    {"REL020", "named-file-missing", Severity::kError, Basis::kSecondary, Subject::kFileName, "",
     Traits(Stage::kManagement, Hides::kFramesAnywhere, Repair::None(), Alike::kBytes,
            Suspect::kNone, {Drawn::kPlain}),
     "If a record names a file, that file must be in the same folder as ALLDATA.KWI. Letter case "
     "does not matter.",
     "Only ALLDATA.KWI was delivered or piped in, or a file was renamed."},
    {"REL021", "guidance-empty", Severity::kError, Basis::kAdvice, Subject::kRelease, "",
     Traits(Stage::kEmptiness, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A release must have an image, or a live basic data record with a table or with extended "
     "data. This rule is left out where another finding of the release fails the gate. Only a "
     "policy that gives this rule's own code or name can accept it.",
     "The guidance step ran on no source data, marked every record deleted, or wrote records "
     "without their tables."},
    {"REL022", "guidance-pointer-foreign", Severity::kError, Basis::kSecondary,
     Subject::kComparedHeader, "",
     Traits(Stage::kManagement, Hides::kFramesBelow, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A map frame's header must not name the route guidance frame of another parcel. A divided "
     "parcel and its parts count as one parcel here.",
     "The header was copied from another parcel, or frames moved and an old address now leads to "
     "another parcel's frame."},
    {"REL023", "area-impossible", Severity::kError, Basis::kSecondary, Subject::kManagement, "",
     Traits(Stage::kManagement, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The north edge of the release's area must lie north of its south edge, and neither may lie "
     "beyond 90 degrees. Otherwise the release is still checked, but its findings have no "
     "position.",
     "The edges were written in another order or another unit, or a southern latitude lacks its "
     "sign."},
    {"REL024", "map-frames-uncounted", Severity::kWarning, Basis::kSecondary, Subject::kManagement,
     "",
     Traits(Stage::kManagement, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A level that has route guidance should count at least one basic sub-frame for its map "
     "frames, since the first one holds the roads. A reader that heeds a count of 0 finds no "
     "roads. kiwicheck reads them all the same.",
     "The count was never filled in, or was written to other bits of its word."},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_RELEASE_H_
