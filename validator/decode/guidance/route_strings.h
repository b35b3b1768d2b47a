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
  // A guidance point.
  struct Name {
    uint64_t field_position;
    uint32_t node;
    uint16_t string_word;
    uint16_t toward;
    uint16_t point;
  };

  explicit RouteStrings(const ByteView& strings)
      : strings_(strings), words_(strings.size() / 2, Mark::kUnused) {}

  // Its offset lies in the string frame. A name's type is hard to predict, so each is written down,
  // and the next overwrites it unless it is route information.
  [[gnu::always_inline]] void Use(bool route_information, const Name& name) {
    words_[name.string_word] = Mark::kUsed;
    if (count_ == names_.size()) [[unlikely]]
      names_.emplace_back();
    names_[count_] = name;
    count_ += route_information ? 1 : 0;
  }
  void Check(Context& context, const Path& guidance);

 private:
  enum class Mark : uint8_t { kUnused, kUsed, kWellFormed, kMalformed };

  ByteView strings_;
  std::vector<Mark> words_;
  std::vector<Name> names_;
  size_t count_ = 0;  // Of those with name type 11.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_ROUTE_STRINGS_H_
