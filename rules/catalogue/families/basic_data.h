// GUI: the guidance frame and its basic data records.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_BASIC_DATA_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_BASIC_DATA_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kBasicDataRules = std::to_array<Rule>({
    {"GUI001", "basic-data-truncated", Severity::kError, Basis::kLayout, Subject::kGuidanceFrame,
     "8.4.1.1",
     "Each basic data record, with its 8 fixed bytes, ends within the guidance frame. Nothing "
     "after a record that does not can be read.",
     "The size is in bytes instead of words, or the frame was cut."},
    {"GUI002", "basic-data-size", Severity::kError, Basis::kLayout, Subject::kGuidanceFrame,
     "8.4.1.1",
     "A record's size covers its header: 8 bytes, 4 more for each table flag, and 2 more for the "
     "extended flag. Nothing after a smaller record can be read.",
     "The size was left at 0 or leaves out the header, or a flag is set without its fields.", "2"},
    {"GUI003", "flags-reserved", Severity::kError, Basis::kLayout, Subject::kBasicData, "8.4.1.1",
     "Bit 12 and bits 3-0 of a record's flags are zero.",
     "The flags are shifted or byte-swapped, or carry private marks.", "14"},
    {"GUI004", "node-reserved", Severity::kError, Basis::kLayout, Subject::kBasicData, "8.4.1.1",
     "Bits 31-25 of a record's node information must be zero. A value of all ones is allowed: it "
     "is an invalid node.",
     "A display class above 15 overflowed, or a connected node's parcel bits were copied in.",
     "14"},
    {"GUI005", "flag-without-records", Severity::kWarning, Basis::kAdvice, Subject::kTableEntry,
     "8.4.1.1",
     "A table whose existence flag is set has at least one record. The specification allows a "
     "count of 0 in one note and not in another.",
     "The table's last record was filtered out and its flag stayed.", "2"},
    {"GUI006", "table-offset-bounds", Severity::kError, Basis::kLayout, Subject::kTableEntry,
     "8.4.1.1", "A table's offset is not null and leads to a byte of the guidance frame.",
     "The offset is in bytes instead of words, or was never filled in.", "2 3"},
    {"GUI007", "table-outside-record", Severity::kError, Basis::kLayout, Subject::kTableEntry,
     "8.4.1.1", "A table starts in its own record, after that record's header.",
     "The offset counts from the record instead of the frame, or is in bytes instead of words.",
     "2 3"},
    {"GUI008", "table-order", Severity::kWarning, Basis::kLayout, Subject::kTableEntry, "8.4.1",
     "A record stores its tables in the order in which its header lists them.",
     "Tables were written in the order in which the source data arrived.", "2"},
    {"GUI009", "table-offset-shared", Severity::kError, Basis::kLayout, Subject::kTableEntry,
     "8.4.1", "Each table of a record starts at a byte of its own.",
     "The write position was not advanced after a table.", "2"},
    {"GUI010", "table-too-small", Severity::kError, Basis::kLayout, Subject::kOpaqueTable, "8.4.1",
     "A table has at least one word for each record that it counts. This is all that can be asked "
     "of a table whose layout is not public.",
     "The count belongs to another table, or the records were never written.", "5"},
    {"GUI011", "extended-offset-bounds", Severity::kError, Basis::kText, Subject::kExtendedOffset,
     "8.4.1.1",
     "A record's extended offset is not null and leads into one of the parcel's extended frames.",
     "The extended frame was stripped and the flags stayed, or the offset is in bytes.", "2 5"},
    {"GUI012", "node-invalid", Severity::kNote, Basis::kText, Subject::kLiveRecord, "8.4.1.1",
     "Link string number 4095 is legal: it says that the record belongs to no node. It is counted "
     "because such guidance cannot be tied to a road.",
     "The road was removed or renumbered after guidance was compiled.", "15"},
    {"GUI013", "record-deleted", Severity::kNote, Basis::kText, Subject::kBasicData, "8.4.1.1",
     "A record marked deleted is legal. It is counted, and only its size, flags and reserved node "
     "bits are judged.",
     "An incremental update left the record in place."},
    {"GUI014", "guidance-bytes-unreferenced", Severity::kWarning, Basis::kAdvice,
     Subject::kGuidanceFrame, "8.4.1",
     "Apart from up to 3 zero bytes of padding, every byte of a guidance frame is part of a header "
     "or a table.",
     "A count is too low, a table's flag is clear, or the frame's size takes in a run of zeros.",
     "5"},
    {"GUI015", "node-duplicate", Severity::kWarning, Basis::kAdvice, Subject::kLiveRecord,
     "8.4.1.1", "A valid node has only one live record in a frame.",
     "Two sources were merged, or a replaced record was not marked deleted."},
    {"GUI016", "guidance-wiped", Severity::kError, Basis::kLayout, Subject::kGuidanceFrame, "8.4.1",
     "A guidance frame does not end in 32 or more zero bytes where a record should start.",
     "Sectors were lost in copying, or room was reserved for records that were never written."},
    {"GUI017", "table-uncounted", Severity::kError, Basis::kLayout, Subject::kTableEntry, "8.4.1.1",
     "A table that holds data must count its records. A count of 0 is an error if the table's "
     "offset leads to data, or if the record holds data that no other table accounts for.",
     "The count was never filled in after the table had been written.", "2 3 5"},
    {"GUI018", "table-shared", Severity::kWarning, Basis::kLayout, Subject::kTableEntry, "8.4.1",
     "Each record should hold its own tables. A table that an earlier record holds is checked only "
     "there, and its exits are followed only from that record.",
     "The compiler stores equal tables once, to save room.", "2 3"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_BASIC_DATA_H_
