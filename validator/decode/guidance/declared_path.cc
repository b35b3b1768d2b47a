#include "validator/decode/guidance/declared_path.h"

#include <algorithm>
#include <cstdint>

#include "rules/support/hash.h"
#include "validator/decode/guidance/table_kinds.h"

namespace kiwicheck {

DeclaredPath::DeclaredPath(const Path& parcel, const Guidance& guidance, const Declared::List& list,
                           const Declared::Record* record)
    : last_(&parcel) {
  if (list.table == Declared::kNone) {
    // A string moves with each compile, so a baseline knows it by its first bytes. Of a string that
    // is cut, only the first word is surely its own.
    constexpr uint64_t kMostHashed = 256;
    const uint64_t hash =
        StableHash(list.space.UpTo(std::clamp<uint64_t>(list.used, 2, kMostHashed)).bytes());
    Add(Step::Plain("strings"));
    Add(Step::Entry("string",
                    static_cast<uint32_t>(list.space.position() - guidance.strings.position()),
                    static_cast<uint32_t>(hash)));
  } else {
    const Guidance::Table& table = guidance.tables[list.table];
    Add(Step::Plain("guidance"));
    Add(Step::Node(guidance.records[table.record].node()));
    Add(Step::Plain(kTableKinds[table.kind].step));
  }
  if (record != nullptr) AddRecord(guidance.declared, *record);
}

void DeclaredPath::AddRecord(const Declared& declared, const Declared::Record& record) {
  if (record.parent != Declared::kNone) {
    AddRecord(declared, declared.records[record.parent]);
  } else if (declared.lists[record.list].table == Declared::kNone) {
    return;  // A string is one record.
  }
  Add(Step::Declared(record.layout->name.c_str(), record.index));
}

}  // namespace kiwicheck
