// How often each value of each decoded field occurs.

#ifndef KIWICHECK_VALIDATOR_INSPECT_STATS_FIELD_CENSUS_H_
#define KIWICHECK_VALIDATOR_INSPECT_STATS_FIELD_CENSUS_H_

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "validator/decode/core/observer.h"
#include "validator/decode/release/route_frame.h"
#include "validator/inspect/show/field_text.h"
#include "validator/inspect/stats/histogram.h"

namespace kiwicheck {

class FieldCensus : private Observer {
 public:
  void Add(const DecodedFrame& decoded, const ByteView& pattern, const FormatOptions& format);
  void Add(const FieldCensus& other);
  void AddTo(std::vector<Distribution>& distributions) const;

 private:
  struct Counted {
    Field field;
    Histogram histogram;
  };
  using Fields = std::vector<Counted>;

  Fields& FieldsOf(const Layout& layout);
  static void Count(Fields& fields, const ByteView& record);
  void OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override;

  std::map<const Layout*, Fields> layouts_;
  Pattern pattern_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_STATS_FIELD_CENSUS_H_
