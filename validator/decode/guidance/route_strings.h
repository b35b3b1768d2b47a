// TWD015. The string frame is opaque, so a string is taken to end where the next one in use starts.
// That is known only once every toward name of the frame has been read.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_ROUTE_STRINGS_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_ROUTE_STRINGS_H_

#include <cstdint>
#include <vector>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"

namespace kiwicheck {

class RouteStrings {
 public:
  // A guidance point of name type 11.
  struct Name {
    uint64_t field_position;
    uint32_t node;
    uint16_t string_word;
    uint16_t toward;
    uint16_t point;
  };

  explicit RouteStrings(const ByteView& strings)
      : strings_(strings), words_(strings.size() / 2, Mark::kUnused) {}

  // `offset` lies in the string frame.
  void Use(Words offset) { words_[offset.stored()] = Mark::kUsed; }
  void Add(const Name& name) { names_.emplace_back() = name; }

  void Check(Context& context, const Path& guidance);

 private:
  enum class Mark : uint8_t { kUnused, kUsed, kWellFormed, kMalformed };

  ByteView strings_;
  std::vector<Mark> words_;
  std::vector<Name> names_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_ROUTE_STRINGS_H_
