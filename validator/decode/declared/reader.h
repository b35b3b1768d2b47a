// Reads records by a declared layout. It notes what does not fit, and judges nothing.
//
// Each record takes a byte or more, so a count can claim nothing that is not there. Only offsets
// can make bytes be read again, and a budget in proportion to the frames' bytes bounds that.

#ifndef KIWICHECK_VALIDATOR_DECODE_DECLARED_READER_H_
#define KIWICHECK_VALIDATOR_DECODE_DECLARED_READER_H_

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "validator/decode/declared/declared.h"

namespace kiwicheck {

// A frame that the input lacks is empty.
struct DeclaredFrames {
  ByteView guidance;
  ByteView strings;
  ByteView shapes;
};

class DeclaredReader {
 public:
  static constexpr uint64_t kMostReadsOfByte = 8;

  // `encoding` is for texts that name none.
  DeclaredReader(const DeclaredLayouts& layouts, const TextEncoding& encoding,
                 const DeclaredFrames& frames, Declared& out);

  // `record_at` is where the table's basic data record starts in the guidance frame.
  const Declared::List& ReadTable(uint32_t use, const ByteView& space, uint32_t count,
                                  uint32_t table, uint32_t record_at);
  // Reads the strings at these offsets, and at those of the records that have been read.
  void ReadStrings(std::vector<uint32_t> words);

 private:
  // The bytes from a record's start to the end of what it may take.
  struct Cursor {
    ByteView bytes;
    Declared::Cut::Kind limit = Declared::Cut::Kind::kSpace;  // What it means to pass that end.
    uint64_t bit = 0;
    bool has_size = false;

    ByteView rest() const { return bytes.From(bit / 8); }
  };
  // The records that have been read at one place.
  struct Visited {
    uint64_t count = 0;
    uint64_t bytes = 0;
  };
  using VisitKey = std::pair<uint64_t, uint32_t>;  // A position, and a layout's number.

  const Declared::List& ReadList(uint32_t use, const ByteView& space, uint32_t count,
                                 uint32_t table);
  // These return false, or nothing, once the list is cut.
  std::optional<uint64_t> ReadRecord(const DeclaredLayout& layout, Cursor cursor, uint32_t parent,
                                     uint32_t index, bool& elsewhere);
  bool ReadNumber(const DeclaredField& field, Cursor& cursor, bool& elsewhere);
  bool ReadBytes(const DeclaredField& field, Cursor& cursor);
  bool Repeat(const DeclaredField& field, Cursor& cursor, uint32_t parent);
  bool RepeatElsewhere(const DeclaredField& field, uint32_t parent);
  bool Fail(Declared::Cut::Kind kind, const DeclaredField& field, uint64_t missing);
  bool Spend(const DeclaredField& field, uint64_t bytes);

  bool IsThere(const DeclaredField& field) const;
  uint64_t AmountOf(const DeclaredField& field) const;
  uint32_t NextIndexIn(uint32_t parent, const DeclaredLayout& layout);

  const DeclaredLayouts& layouts_;
  const TextEncoding& encoding_;
  DeclaredFrames frames_;
  Declared& out_;
  uint64_t budget_;
  uint32_t record_at_ = 0;
  Declared::List list_;
  std::array<int64_t, kMostDeclaredFields> numbers_ = {};     // By slot.
  std::array<bool, kMostDeclaredFields> leads_nowhere_ = {};  // An offset that is null or absent.
  std::vector<DeclaredValue> open_values_;  // The fields of the records that are being read.
  std::map<VisitKey, Visited> visited_;
  std::vector<std::pair<VisitKey, Visited>> visited_before_;  // To undo what a cut list has read.
  // For each layout: the parent of its last record, and how many it has there.
  std::array<std::pair<uint32_t, uint32_t>, kMostDeclaredLayouts> siblings_ = {};
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_DECLARED_READER_H_
