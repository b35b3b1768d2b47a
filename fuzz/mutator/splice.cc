#include "fuzz/mutator/splice.h"

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "validator/decode/release/volume.h"

namespace kiwicheck::fuzz {
namespace {

Buffer::iterator At(Buffer& data, uint64_t position) {
  return data.begin() + static_cast<std::ptrdiff_t>(position);
}

// Sizes and offsets count words, so only whole words can move.
bool IsMovable(const Record& record) {
  return record.layout->repeated() && record.bytes.size() > 0 && record.bytes.size() % 2 == 0;
}

void AddWords(Buffer& data, const Record& record, const Field& field, int64_t bytes) {
  record.Set(data, field, record.Get(data, field) + static_cast<uint64_t>(bytes / 2));
}

std::optional<uint64_t> TargetOf(const Buffer& data, const Record& record, const Field& field) {
  if (field.kind != Kind::kOffset || !record.base || !record.Has(field) ||
      record.Get(data, field) == field.max())
    return std::nullopt;
  return *record.base + uint64_t{record.Get(data, field)} * 2;
}

// In a release, the extent of whole sectors that holds `inner`. It keeps its size, so no address
// has to change.
std::optional<Range> SectorsAround(const Buffer& data, const std::vector<Record>& records,
                                   const Range& inner) {
  if (records[0].layout != &volume::kLayout || !records[0].Has(volume::kSector))
    return std::nullopt;
  const Sectors sectors = {records[0].Get(data, volume::kLogicalSector),
                           records[0].Get(data, volume::kSector)};
  for (const Record& record : records) {
    const std::span<const Field> fields = record.layout->fields();
    if (fields.size() < 2 || fields[0].kind != Kind::kAddress || !record.Has(fields[1])) continue;
    const uint64_t start = sectors.OffsetOf(record.Get(data, fields[0]));
    const Range extent = {start, start + record.Get(data, fields[1]) * sectors.logical};
    if (extent.Encloses(inner) && extent.end <= data.size()) return extent;
  }
  return std::nullopt;
}

// Corrects what encloses `changed`, or leads past it within `scope`, for a growth of `bytes`.
void MakeRoom(Buffer& data, const std::vector<Record>& records, const Record& changed,
              const Range& scope, int64_t bytes) {
  for (const Record& record : records) {
    if (!scope.Holds(record.bytes.start)) continue;
    std::optional<uint64_t> target;
    for (const Field& field : record.layout->fields()) {
      if (!record.Has(field)) continue;
      bool grows = false;
      if (field.kind == Kind::kOwnSize) {
        grows = &record != &changed && record.bytes.Encloses(changed.bytes);
      } else if (field.kind == Kind::kSize && target) {
        grows =
            Range{*target, *target + uint64_t{record.Get(data, field)} * 2}.Encloses(changed.bytes);
      } else if (field.kind == Kind::kOffset) {
        target = TargetOf(data, record, field);
        grows = target && record.base <= changed.bytes.start && *target >= changed.bytes.end;
      }
      if (grows) AddWords(data, record, field, bytes);
    }
  }
}

// Corrects the offsets in `moved` that lead into it.
void MoveInside(Buffer& data, const std::vector<Record>& records, const Range& moved,
                int64_t bytes) {
  for (const Record& record : records) {
    if (!moved.Encloses(record.bytes)) continue;
    for (const Field& field : record.layout->fields()) {
      const std::optional<uint64_t> target = TargetOf(data, record, field);
      if (target && moved.Holds(*target)) AddWords(data, record, field, bytes);
    }
  }
}

void Recount(Buffer& data, const std::vector<Record>& records, size_t index, int64_t change) {
  const std::string_view name = records[index].layout->count_name();
  while (!name.empty() && index-- > 0) {
    for (const Field& field : records[index].layout->fields()) {
      if (field.kind != Kind::kCount || field.name != name || !records[index].Has(field)) continue;
      records[index].Set(data, field,
                         records[index].Get(data, field) + static_cast<uint64_t>(change));
      return;
    }
  }
}

}  // namespace

bool DuplicateRecord(Buffer& data, const std::vector<Record>& records, size_t index) {
  if (!IsMovable(records[index])) return false;
  const Range old = records[index].bytes;
  const auto size = static_cast<int64_t>(old.size());
  const std::optional<Range> sectors = SectorsAround(data, records, old);
  MakeRoom(data, records, records[index], sectors.value_or(Range{0, data.size()}), size);
  Recount(data, records, index, 1);
  const Buffer copy(At(data, old.start), At(data, old.end));
  MoveInside(data, records, old, size);
  data.insert(At(data, old.start), copy.begin(), copy.end());
  if (sectors) data.erase(At(data, sectors->end), At(data, sectors->end + old.size()));
  return true;
}

bool DropRecord(Buffer& data, const std::vector<Record>& records, size_t index) {
  if (!IsMovable(records[index])) return false;
  const Range old = records[index].bytes;
  const std::optional<Range> sectors = SectorsAround(data, records, old);
  MakeRoom(data, records, records[index], sectors.value_or(Range{0, data.size()}),
           -static_cast<int64_t>(old.size()));
  Recount(data, records, index, -1);
  if (sectors) data.insert(At(data, sectors->end), old.size(), 0);
  data.erase(At(data, old.start), At(data, old.end));
  return true;
}

bool SwapWithNextRecord(Buffer& data, const std::vector<Record>& records, size_t index) {
  const Record& first = records[index];
  const auto second = std::find_if(records.begin(), records.end(), [&first](const Record& record) {
    return record.layout == first.layout && record.bytes.start == first.bytes.end;
  });
  if (!IsMovable(first) || second == records.end() || !IsMovable(*second)) return false;
  MoveInside(data, records, first.bytes, static_cast<int64_t>(second->bytes.size()));
  MoveInside(data, records, second->bytes, -static_cast<int64_t>(first.bytes.size()));
  std::rotate(At(data, first.bytes.start), At(data, first.bytes.end), At(data, second->bytes.end));
  return true;
}

}  // namespace kiwicheck::fuzz
