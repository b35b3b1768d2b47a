// 8.7.4.2.3 Route Data
//
//   | unit, distance, points | start X | start Y | (X, Y)...
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_ROUTE_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_ROUTE_H_

#include <cstdint>
#include <optional>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/pattern/offsets.h"
#include "validator/decode/pattern/pattern.h"

namespace kiwicheck {

namespace route_record {
inline constexpr uint64_t kHeaderSize = 6;
inline constexpr Field kUnit =
    Field{"distance unit", 0, 2, Kind::kChoice, kDistanceUnits}.Bits(15, 14);
inline constexpr Field kDistance =
    Field{"distance between points", 0, 2, Kind::kDistance}.Bits(13, 7);
inline constexpr Field kPoints = Field{"points", 0, 2, Kind::kCount}.Bits(6, 0);
inline constexpr Field kStartX{"start X", 2, 2, Kind::kSigned};
inline constexpr Field kStartY{"start Y", 4, 2, Kind::kSigned};
inline constexpr Layout kLayout{"route", {kUnit, kDistance, kPoints, kStartX, kStartY}};
inline constexpr Layout kOffset =
    Layout{"offset", {offset_record::kX, offset_record::kY}}.Repeated(kPoints);
}  // namespace route_record

// Returns the route, if it has a whole header.
std::optional<Pattern::Outline> CheckRoute(Context& context, const Path& path,
                                           const ByteView& route, const Image& image);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_ROUTE_H_
