// What a decoder must read from a legal file: a line for each thing, in the order of the file.
// docs/your-decoder.md describes the lines.

#ifndef KIWICHECK_CORPUS_SUITE_VALUES_H_
#define KIWICHECK_CORPUS_SUITE_VALUES_H_

#include <string>
#include <string_view>

#include "corpus/writer/store.h"

namespace kiwicorpus {

// Each kind of line, with its keys.
inline constexpr std::string_view kValueLines[] = {
    "frame row column",
    "basic_data deleted timed class link node",
    "table number records",
    "extended_data offset",
    "toward_name approach distance_m",
    "guidance_point type reach link_string direction attribute attribute_omitted string_offset",
    "connected_node outside side class link node direction",
    "palette_set id day night day_stopped night_stopped",
    "color_table id clear transparent",
    "color code red green blue",
    "image id type palette_set width height reference_x reference_y",
    "run x y color dots",
    "pattern_record operation",
    "shape class x y",
    "point x y pen",
    "category code",
    "route distance_m x y",
    "route_point x y",
};

// Takes each value from where the writer put it. No count, size or offset is followed, so a
// mistake in decoding cannot get in.
std::string ValuesOf(const Store& store, const Marks& marks);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_SUITE_VALUES_H_
