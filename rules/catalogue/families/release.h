// REL: the release file, from the data volume down to each route guidance frame.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_RELEASE_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_RELEASE_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kReleaseRules = std::to_array<Rule>({
    {"REL001", "volume-truncated", Severity::kError, Basis::kSecondary, Subject::kRelease, "",
     "A release file holds at least 4,096 bytes: the data volume and the management records.",
     "The copy or download was interrupted."},
    {"REL002", "format-version-malformed", Severity::kError, Basis::kSecondary, Subject::kVolume,
     "",
     "The text at byte 160 begins FORMAT VERSION KIWIaa-bb-cc, with digits for the letters and a "
     "space or an underscore between the words.",
     "The version was never filled in, or the file is not a KIWI release."},
    {"REL003", "format-version-other", Severity::kWarning, Basis::kAdvice, Subject::kVolume, "",
     "The format version is 01-22, the only one whose layouts kiwicheck knows. Other versions are "
     "still read as 1.22.",
     "The release was compiled for another edition of KIWI, so later findings may be differences "
     "between editions."},
    {"REL004", "sector-size", Severity::kError, Basis::kSecondary, Subject::kVolume, "",
     "A logical sector has 32, 64, 128 or 256 bytes, and a sector has 1 to 64 whole logical "
     "sectors. Without both, no address can be followed.",
     "The two sizes are swapped, little-endian, or left at 0."},
    {"REL005", "volume-reserved", Severity::kWarning, Basis::kSecondary, Subject::kVolume, "",
     "Bytes 478-491 and 748-2047 of the data volume are zero.",
     "The buffer was not cleared, or maker data strayed out of bytes 0-159.", "14"},
    {"REL006", "address-outside-file", Severity::kError, Basis::kSecondary, Subject::kAddress, "",
     "Every block and frame that the release names ends within its file. One finding for each file "
     "counts all that is lost.",
     "The copy is cut off, or an address was written in bytes instead of sectors."},
    {"REL007", "address-size-mismatch", Severity::kError, Basis::kSecondary, Subject::kAddress, "",
     "An address and its size are both present or both absent (FFFFFFFF and 0). Only the slot of a "
     "divided parcel has a value and no size.",
     "A frame was removed and only one of the two fields was cleared."},
    {"REL008", "no-parcel-management", Severity::kError, Basis::kSecondary,
     Subject::kManagementRecord, "",
     "The first management record gives the address and the size of the parcel management frame.",
     "The record was not filled in once the frame had been placed."},
    {"REL009", "management-record-size", Severity::kError, Basis::kSecondary, Subject::kManagement,
     "",
     "Level records have at least 40 bytes, block set records 10, and block records 6 (18 with a "
     "file name).",
     "A size was left at 0 or halved twice."},
    {"REL010", "management-table-bounds", Severity::kError, Basis::kSecondary, Subject::kTable, "",
     "Level records, block set records, block tables, parcel lists and nested parcel records each "
     "lie in their own space within the buffer that holds them, and a block's lists name no frame "
     "past the level's grid.",
     "An offset was stored in bytes instead of words, or the buffer's size was rounded down."},
    {"REL011", "block-table-size", Severity::kError, Basis::kSecondary, Subject::kBlockTable, "",
     "A block table holds exactly one record for each block of its set.",
     "Empty blocks were left out, or the level's grid changed after the table was written."},
    {"REL012", "block-set-identity", Severity::kError, Basis::kSecondary, Subject::kBlockSet, "",
     "A block set record carries the number of its level and its own position in that level. None "
     "that has a block table is left out of every level.",
     "Records are numbered from 1 or across levels, or the level's offset leads to another level's "
     "records."},
    {"REL013", "parcel-type", Severity::kError, Basis::kSecondary, Subject::kParcelRecord, "",
     "A block's root parcel record has division type 0. A nested record has type 1 to 3, and none "
     "of its slots is divided.",
     "The root's header was copied to a nested record, or a frame's size was written as 0, which "
     "means divided."},
    {"REL014", "list-type-unknown", Severity::kError, Basis::kSecondary, Subject::kParcelRecord, "",
     "A parcel record's list type is 0, 1, 2 or 100.",
     "The block's address is wrong, so other data is read as its parcel record."},
    {"REL015", "management-reserved", Severity::kWarning, Basis::kSecondary, Subject::kManagement,
     "", "The words at bytes 2 and 6 of the parcel management frame are zero.",
     "The header was not cleared, or its size was written as 4 bytes.", "14"},
    {"REL016", "guidance-frames-overlap", Severity::kError, Basis::kSecondary, Subject::kNamedFrame,
     "", "Two route guidance frames are either the same frame or have no byte in common.",
     "A frame grew and the frames behind it were not moved, or two records give it different "
     "sizes."},
    {"REL017", "guidance-pointer-mismatch", Severity::kWarning, Basis::kSecondary,
     Subject::kComparedHeader, "",
     "Where a block has a guidance list, every route guidance frame that its map headers name is "
     "in that list.",
     "Guidance was rebuilt, and the list or the map headers still hold the old addresses."},
    {"REL018", "no-guidance-data", Severity::kError, Basis::kAdvice, Subject::kRelease, "",
     "At least one route guidance frame of the release must be decoded. Otherwise a pass says "
     "nothing about guidance. This rule is left out where another finding of the release fails the "
     "gate. Only a policy that gives this rule's own code or name can accept it.",
     "This is a display-only build, the guidance step did not run, or an accepted fault hides all "
     "guidance."},
    {"REL019", "map-frame-truncated", Severity::kError, Basis::kSecondary, Subject::kMapFrame, "",
     "A map frame has room for its 36-byte header.",
     "The slot's size was rounded down to one 32-byte logical sector."},
    {"REL020", "named-file-missing", Severity::kError, Basis::kSecondary, Subject::kFileName, "",
     "Every file that a followed record names lies beside ALLDATA.KWI. Letter case does not "
     "matter.",
     "Only ALLDATA.KWI was delivered or piped in, or a file was renamed."},
    {"REL021", "guidance-empty", Severity::kError, Basis::kAdvice, Subject::kRelease, "",
     "A release must have an image, or a live basic data record with a table or with extended "
     "data. This rule is left out where another finding of the release fails the gate. Only a "
     "policy that gives this rule's own code or name can accept it.",
     "The guidance step ran on no source data, marked every record deleted, or wrote records "
     "without their tables."},
    {"REL022", "guidance-pointer-foreign", Severity::kError, Basis::kSecondary,
     Subject::kComparedHeader, "",
     "A listed frame that a map header names is in one of that map frame's own slots. A divided "
     "parcel and its parts count as one slot.",
     "The header was copied from another parcel, or frames moved and an old address now leads to "
     "another parcel's frame."},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_RELEASE_H_
