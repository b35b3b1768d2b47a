// The marks of a baseline's entries: their text, how they are kept in memory, and what they pair
// with.
//
//   bytes:0x9F3A01C2D4E5B607 form:0,412      an image's hash; its type and length
//   from:2700 point:0x1A2B/900               a guidance point: its approach; its text and first
//   road from:code-3,shared name:0x1A2B/900,0x0/- a toward name, with each of its points

#ifndef KIWICHECK_VALIDATOR_SUCCESSION_STORED_MARKS_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_STORED_MARKS_H_

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "rules/results/marks.h"

namespace kiwicheck {

// Each word ends in a blank.
std::string TextOf(const Marks& marks);
// Reads one word into the marks, and ignores a word whose label it does not know. False if the word
// is damaged.
bool ReadMark(std::string_view word, Marks& marks);

// Whether a finding may be in the sign that an entry was in. An entry without marks may be in any.
bool IsSameSign(const Marks& entry, const Marks& finding);
// Whether an image with the same ID and other bytes may be the entry's image, changed a little.
bool HasSameForm(const Marks& entry, const Marks& finding);

// Holds marks in 4 bytes for a sign, 4 more for each of its exits, and 16 for an image.
class MarkStore {
 public:
  // Returns what Get() takes.
  uint32_t Add(const Marks& marks);
  Marks Get(uint32_t handle) const;

 private:
  std::deque<uint32_t> words_ = {0};  // Handle 0 is for all that have no marks.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_STORED_MARKS_H_
