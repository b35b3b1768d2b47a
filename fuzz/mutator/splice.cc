#include "fuzz/mutator/splice.h"

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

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

// Nothing unless the input is a release.
std::optional<Sectors> SectorsOf(const Buffer& data, const std::vector<Record>& records) {
  if (records[0].layout != &volume::kLayout || !records[0].Has(volume::kSector))
    return std::nullopt;
  const Sectors sectors = {records[0].Get(data, volume::kLogicalSector),
                           records[0].Get(data, volume::kSector)};
  return sectors.logical > 0 && sectors.physical > 0 ? std::optional(sectors) : std::nullopt;
}

// Calls `visit` with each address, the field of its size, and the bytes that the two name.
template <typename Visit>
void ForEachExtent(const Buffer& data, const std::vector<Record>& records, const Sectors& sectors,
                   const Visit& visit) {
  for (const Record& record : records) {
    const std::span<const Field> fields = record.layout->fields();
    for (size_t i = 0; i + 1 < fields.size(); ++i) {
      if (fields[i].kind != Kind::kAddress || !record.Has(fields[i + 1])) continue;
      const uint64_t start = sectors.OffsetOf(record.Get(data, fields[i]));
      visit(record, fields[i], fields[i + 1],
            Range{start, start + record.Get(data, fields[i + 1]) * sectors.logical});
    }
  }
}

// In a release, the extent of whole sectors that holds `inner`.
std::optional<Range> SectorsAround(const Buffer& data, const std::vector<Record>& records,
                                   const Range& inner) {
  std::optional<Range> around;
  if (const std::optional<Sectors> sectors = SectorsOf(data, records)) {
    ForEachExtent(data, records, *sectors,
                  [&](const Record&, const Field&, const Field&, const Range& extent) {
                    if (!around && extent.Encloses(inner) && extent.end <= data.size())
                      around = extent;
                  });
  }
  return around;
}

// Puts `bytes` at the end of the release, in place of the extent `old`.
void Replace(Buffer& data, const std::vector<Record>& records, const Sectors& sectors,
             const Range& old, const Buffer& bytes) {
  const auto whole = [&sectors](uint64_t size) {
    return (size + sectors.logical - 1) / sectors.logical;
  };
  const uint64_t start = old.end == data.size() ? old.start : whole(data.size()) * sectors.logical;
  ForEachExtent(
      data, records, sectors,
      [&](const Record& record, const Field& address, const Field& size, const Range& extent) {
        if (extent.start != old.start || extent.end != old.end) return;
        record.Set(data, address, AddressOf(sectors, start));
        record.Set(data, size, whole(bytes.size()));
      });
  data.resize(start);
  data.insert(data.end(), bytes.begin(), bytes.end());
  data.resize(start + whole(bytes.size()) * sectors.logical);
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

struct FieldOfRecord {
  const Record* record;
  const Field* field;
};

// The offsets in `moved` that lead into it.
std::vector<FieldOfRecord> OffsetsInside(const Buffer& data, const std::vector<Record>& records,
                                         const Range& moved) {
  std::vector<FieldOfRecord> offsets;
  for (const Record& record : records) {
    if (!moved.Encloses(record.bytes)) continue;
    for (const Field& field : record.layout->fields()) {
      const std::optional<uint64_t> target = TargetOf(data, record, field);
      if (target && moved.Holds(*target)) offsets.push_back({&record, &field});
    }
  }
  return offsets;
}

void Move(Buffer& data, const std::vector<FieldOfRecord>& offsets, int64_t bytes) {
  for (const FieldOfRecord& offset : offsets) AddWords(data, *offset.record, *offset.field, bytes);
}

// The field that counts the record and its like.
std::optional<FieldOfRecord> CountOf(const std::vector<Record>& records, size_t index) {
  const std::string_view name = records[index].layout->count_name();
  while (!name.empty() && index-- > 0) {
    for (const Field& field : records[index].layout->fields()) {
      if (field.kind == Kind::kCount && field.name == name && records[index].Has(field))
        return FieldOfRecord{&records[index], &field};
    }
  }
  return std::nullopt;
}

void Recount(Buffer& data, const std::optional<FieldOfRecord>& count, int64_t change) {
  if (count)
    count->record->Set(data, *count->field,
                       count->record->Get(data, *count->field) + static_cast<uint64_t>(change));
}

}  // namespace

uint64_t AddressOf(const Sectors& sectors, uint64_t position) {
  return position / sectors.physical << 8 | position % sectors.physical / sectors.logical;
}

bool RepeatRecord(Buffer& data, const std::vector<Record>& records, size_t index, size_t copies,
                  size_t max_size) {
  if (!IsMovable(records[index])) return false;
  const Range old = records[index].bytes;
  const std::optional<Sectors> sectors = SectorsOf(data, records);
  const std::optional<Range> extent = SectorsAround(data, records, old);
  const Range scope = extent.value_or(Range{0, data.size()});
  const uint64_t used = data.size() + (extent && sectors ? scope.size() + 2 * sectors->logical : 0);
  const std::optional<FieldOfRecord> count = CountOf(records, index);
  copies = std::min<uint64_t>(copies, (std::max<uint64_t>(max_size, used) - used) / old.size());
  if (count)
    copies =
        std::min<uint64_t>(copies, count->field->max() - count->record->Get(data, *count->field));
  if (copies == 0) return false;

  const std::vector<FieldOfRecord> offsets = OffsetsInside(data, records, old);
  MakeRoom(data, records, records[index], scope, static_cast<int64_t>(copies * old.size()));
  Recount(data, count, static_cast<int64_t>(copies));
  Buffer grown(At(data, scope.start), At(data, old.start));
  for (size_t i = 0; i < copies; ++i) {
    grown.insert(grown.end(), At(data, old.start), At(data, old.end));
    Move(data, offsets, static_cast<int64_t>(old.size()));
  }
  grown.insert(grown.end(), At(data, old.start), At(data, scope.end));
  if (extent && sectors) {
    Replace(data, records, *sectors, scope, grown);
  } else {
    data = std::move(grown);
  }
  return true;
}

bool DropRecord(Buffer& data, const std::vector<Record>& records, size_t index) {
  if (!IsMovable(records[index])) return false;
  const Range old = records[index].bytes;
  const std::optional<Range> sectors = SectorsAround(data, records, old);
  MakeRoom(data, records, records[index], sectors.value_or(Range{0, data.size()}),
           -static_cast<int64_t>(old.size()));
  Recount(data, CountOf(records, index), -1);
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
  Move(data, OffsetsInside(data, records, first.bytes), static_cast<int64_t>(second->bytes.size()));
  Move(data, OffsetsInside(data, records, second->bytes),
       -static_cast<int64_t>(first.bytes.size()));
  std::rotate(At(data, first.bytes.start), At(data, first.bytes.end), At(data, second->bytes.end));
  return true;
}

}  // namespace kiwicheck::fuzz
