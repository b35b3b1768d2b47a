// GUI: the guidance frame and its basic data records.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_BASIC_DATA_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_BASIC_DATA_H_

#include <array>

#include "rules/catalogue/rule.h"
#include "rules/catalogue/traits.h"

namespace kiwicheck {

inline constexpr auto kBasicDataRules = std::to_array<Rule>({
    {"GUI001", "basic-data-truncated", Severity::kError, Basis::kLayout, Subject::kGuidanceFrame,
     "8.4.1.1",
     Traits(Stage::kFrame, Hides::kRecords, Repair::WordCounts(0, 2), Alike::kBytes,
            Suspect::kRecordSizes, {Drawn::kPlain}),
     "A basic data record must end inside the guidance frame, and so must its 8 fixed bytes. If it "
     "does not, no later record can be read.",
     "The size is in bytes instead of words, or the frame was cut."},
    {"GUI002", "basic-data-size", Severity::kError, Basis::kLayout, Subject::kGuidanceFrame,
     "8.4.1.1",
     Traits(Stage::kFrame, Hides::kRecords, Repair::None(), Alike::kBytes, Suspect::kRecordSizes,
            {Drawn::kPlain}),
     "A record's size must cover its header. The header has 8 bytes, 4 more for each table flag, "
     "and 2 more for the extended flag. If the size is smaller, no later record can be read.",
     "The size was left at 0 or leaves out the header, or a flag is set without its fields.", "2"},
    {"GUI003", "flags-reserved", Severity::kError, Basis::kLayout, Subject::kBasicData, "8.4.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("flag word", 0x100F), Alike::kBytes,
            Suspect::kNone, {Drawn::kPlain}),
     "Bit 12 and bits 3-0 of a record's flags must be zero.",
     "The flags are shifted or byte-swapped, or carry private marks.", "14"},
    {"GUI004", "node-reserved", Severity::kError, Basis::kLayout, Subject::kBasicData, "8.4.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("node information", 0xFE000000),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "Bits 31-25 of a record's node information must be zero. A value of all ones is allowed: it "
     "is an invalid node.",
     "A display class above 15 overflowed, or a connected node's parcel bits were copied in.",
     "14"},
    {"GUI005", "flag-without-records", Severity::kWarning, Basis::kAdvice, Subject::kTableEntry,
     "8.4.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "If a table's flag is set, the table should have at least one record. One note of the "
     "specification allows a count of 0, and another note does not.",
     "The table's last record was filtered out and its flag stayed.", "2"},
    {"GUI006", "table-offset-bounds", Severity::kError, Basis::kLayout, Subject::kTableEntry,
     "8.4.1.1",
     Traits(Stage::kFrame, Hides::kTables, Repair::WordCounts(2, 0), Alike::kBytes,
            Suspect::kTableOffsets, {Drawn::kPlain}),
     "A table's offset must not be null, and must lead to a byte inside the guidance frame.",
     "The offset is in bytes instead of words, or was never filled in.", "2 3"},
    {"GUI007", "table-outside-record", Severity::kError, Basis::kLayout, Subject::kTableEntry,
     "8.4.1.1",
     Traits(Stage::kFrame, Hides::kTables, Repair::WordCounts(2, 0), Alike::kBytes,
            Suspect::kTableOffsets, {Drawn::kPlain}),
     "A table must start inside its own record, after the record's header.",
     "The offset counts from the record instead of the frame, or is in bytes instead of words.",
     "2 3"},
    {"GUI008", "table-order", Severity::kWarning, Basis::kLayout, Subject::kTableEntry, "8.4.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A record should store its tables in the same order as its header lists them.",
     "Tables were written in the order in which the source data arrived.", "2"},
    {"GUI009", "table-offset-shared", Severity::kError, Basis::kLayout, Subject::kTableEntry,
     "8.4.1",
     Traits(Stage::kFrame, Hides::kTables, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Two tables of a record must not start at the same byte.",
     "The write position was not advanced after a table.", "2"},
    {"GUI010", "table-too-small", Severity::kError, Basis::kLayout, Subject::kOpaqueTable, "8.4.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A table must have at least one word (2 bytes) for each record that it counts. The layout of "
     "these tables is not public, so nothing more is checked.",
     "The count belongs to another table, or the records were never written.", "5"},
    {"GUI011", "extended-offset-bounds", Severity::kError, Basis::kText, Subject::kExtendedOffset,
     "8.4.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::WordCounts(2, 0), Alike::kBytes,
            Suspect::kExtendedOffsets, {Drawn::kPlain}),
     "A record's extended offset must not be null, and must lead into one of the parcel's extended "
     "frames.",
     "The extended frame was stripped and the flags stayed, or the offset is in bytes.", "2 5"},
    {"GUI012", "node-invalid", Severity::kNote, Basis::kText, Subject::kLiveRecord, "8.4.1.1",
     Traits(Stage::kFrame, Hides::kExits, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Link string number 4095 is legal. It says that the record belongs to no node. Such records "
     "are counted, because their guidance cannot be tied to a road.",
     "The road was removed or renumbered after guidance was compiled.", "15"},
    {"GUI013", "record-deleted", Severity::kNote, Basis::kText, Subject::kBasicData, "8.4.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A record may be marked as deleted. Such records are counted. Only their size, their flags "
     "and the reserved bits of their node are checked.",
     "An incremental update left the record in place."},
    {"GUI014", "guidance-bytes-unreferenced", Severity::kWarning, Basis::kAdvice,
     Subject::kGuidanceFrame, "8.4.1",
     Traits(Stage::kFrame, Hides::kTables, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Every byte of a guidance frame should belong to a header or to a table. Up to 3 zero bytes "
     "of padding are allowed.",
     "A count is too low, a table's flag is clear, or the frame's size takes in a run of zeros.",
     "5"},
    {"GUI015", "node-duplicate", Severity::kWarning, Basis::kAdvice, Subject::kLiveRecord,
     "8.4.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A node should have only one record in a frame, not counting deleted records.",
     "Two sources were merged, or a replaced record was not marked deleted."},
    {"GUI016", "guidance-wiped", Severity::kError, Basis::kLayout, Subject::kGuidanceFrame, "8.4.1",
     Traits(Stage::kFrame, Hides::kRecords, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A guidance frame must not end in 32 or more zero bytes where the next record should start.",
     "Sectors were lost in copying, or room was reserved for records that were never written."},
    {"GUI017", "table-uncounted", Severity::kError, Basis::kLayout, Subject::kTableEntry, "8.4.1.1",
     Traits(Stage::kFrame, Hides::kTables, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A table that holds data must count its records. A count of 0 is an error if the table's "
     "offset leads to data, or if the record holds data that no other table accounts for.",
     "The count was never filled in after the table had been written.", "2 3 5"},
    {"GUI018", "table-shared", Severity::kWarning, Basis::kLayout, Subject::kTableEntry, "8.4.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Each record should hold its own tables. A table that an earlier record holds is checked only "
     "there, and its exits are followed only from that record.",
     "The compiler stores equal tables once, to save room.", "2 3"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_BASIC_DATA_H_
