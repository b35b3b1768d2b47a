// How often each value of each decoded field occurs.

#ifndef KIWICHECK_VALIDATOR_INSPECT_STATS_FIELD_CENSUS_H_
#define KIWICHECK_VALIDATOR_INSPECT_STATS_FIELD_CENSUS_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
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
  struct OfDeclared {
    std::string_view layout;
    const DeclaredField* field = nullptr;
    Histogram histogram;
  };
  using Fields = std::vector<Counted>;

  Fields& FieldsOf(const Layout& layout);
  void AddDeclared(const Declared& declared);
  static void Count(Fields& fields, const ByteView& record);
  void OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override;

  std::map<const Layout*, Fields> layouts_;
  // By the layout's number and the field's index.
  std::map<std::pair<uint32_t, size_t>, OfDeclared> declared_;
  Pattern pattern_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_STATS_FIELD_CENSUS_H_
