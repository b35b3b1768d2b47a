// How much an image or an archive may make us list and unpack.

#ifndef KIWICHECK_VALIDATOR_INPUT_LIMITS_H_
#define KIWICHECK_VALIDATOR_INPUT_LIMITS_H_

#include <cstdint>
#include <string_view>

#include "rules/text/status.h"

namespace kiwicheck {

struct InputLimits {
  uint64_t unpacked_bytes = uint64_t{128} << 30;
  uint64_t members = 1'000'000;
  uint64_t name_bytes = uint64_t{128} << 20;  // Of all members together.
};

class MemberBudget {
 public:
  absl::Status Charge(std::string_view path, const InputLimits& limits) {
    name_bytes_ += path.size();
    if (++members_ <= limits.members && name_bytes_ <= limits.name_bytes) return absl::OkStatus();
    return Error("it passes the limit of ", Grouped(limits.members), " members or ",
                 Grouped(limits.name_bytes),
                 " bytes of names; unpack the release yourself and check its folder");
  }

 private:
  uint64_t members_ = 0;
  uint64_t name_bytes_ = 0;
};

inline absl::Status TooMuchToUnpack(uint64_t limit) {
  return Error("more than ", Grouped(limit),
               " bytes would have to be unpacked, which is the limit; unpack the release yourself "
               "and check its folder");
}

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_LIMITS_H_
