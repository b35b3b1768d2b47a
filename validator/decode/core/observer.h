// Hears of every record with its layout. `show` and the fuzzer's mutator use it, since they want
// each field's bytes. Everything else reads the decoded frame.
#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_OBSERVER_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_OBSERVER_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "rules/results/path.h"
#include "rules/results/tally.h"
#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/declared_value.h"
#include "validator/decode/core/layout.h"

namespace kiwicheck {

class Observer {
 public:
  virtual ~Observer() = default;

  // A record, before the records inside it. `bytes` covers those too, and may be too short for the
  // layout's last fields. `base` is the file position from which its offsets count, if known.
  virtual void OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                        const std::optional<uint64_t>& base) = 0;

  // A record of a declared layout. It comes after the ranges around it.
  virtual void OnDeclared(const Path& /*path*/, const DeclaredLayout& /*layout*/,
                          const ByteView& /*bytes*/, std::span<const DeclaredValue> /*values*/) {}

  // Guidance bytes that were not checked, and what they are.
  virtual void OnRange(const Path& /*path*/, Use /*use*/, std::string_view /*what*/,
                       ByteView /*bytes*/) {}
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_CORE_OBSERVER_H_
