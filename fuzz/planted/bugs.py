"""Bugs to plant in a copy of validator/decode/. Spaces and line breaks in `old` do not matter."""

from typing import NamedTuple


class Bug(NamedTuple):
    name: str
    target: str  # The fuzz target that hunts it.
    file: str
    old: str
    new: str


BUGS = [
    # A bounds test dropped.
    Bug("volume-unbounded", "release", "release/volume.cc",
        "if (start.size() < kVolumeSize)", "if (start.empty())"),
    Bug("extent-unbounded", "release", "release/release_reader.cc",
        "extent.end() <= source_.Size(extent.file)", "extent.offset <= source_.Size(extent.file)"),
    Bug("nested-record-unbounded", "release", "release/block.cc",
        "!buffer_.Has(at, kRecordSize)", "false"),
    Bug("frame-header-unbounded", "parcel", "release/route_frame.cc",
        "header_size > frame.size() ||", ""),
    Bug("record-unbounded", "guidance", "guidance/guidance_frame.cc",
        "if (size > rest.size())", "if (false)"),
    Bug("palette-sets-unbounded", "pattern", "pattern/palette_sets.cc",
        "else if (end > frame.size())", "else if (false)"),
    Bug("jpeg-frame-unbounded", "pattern", "pattern/embedded.cc", "if (!data.Has(at, 9)) break;", ""),
    Bug("link-string-unbounded", "release", "roads/road_frame.cc",
        "if (!frame_.Has(at, kCountedSize))", "if (false)"),
    # Off by one.
    Bug("string-offset-one-past", "parcel", "guidance/toward_names.cc",
        "offset.bytes() < around_.strings.size()", "offset.bytes() <= around_.strings.size()"),
    Bug("color-table-one-past", "pattern", "pattern/palette_sets.cc",
        "number - head < tables.entries.size() &&", "number - head <= tables.entries.size() &&"),
    Bug("route-header-one-short", "pattern", "pattern/route.cc",
        "!route.Has(0, record::kHeaderSize)", "!route.Has(0, record::kHeaderSize - 2)"),
    Bug("shape-start-one-past", "roundtrip", "pattern/shape.cc",
        "bool explained = start.x >= image.width || start.y >= image.height",
        "bool explained = start.x > image.width || start.y > image.height"),
    Bug("table-count-one-strict", "roundtrip", "guidance/tables.cc",
        "space.size() < entry[kCount]", "space.size() <= entry[kCount]"),
    Bug("parts-that-touch-overlap", "roundtrip", "core/directory.cc",
        "part.start < reached", "part.start <= reached"),
    # A doubling or a sum that wraps.
    Bug("part-offset-wraps", "parcel", "core/directory.cc",
        "!frame_.Has(offset.bytes(), size.bytes())",
        "!frame_.Has(offset.stored() * 2U, size.bytes())"),
    Bug("pattern-record-size-wraps", "pattern", "pattern/vector_pattern.cc",
        "size > rest.size()", "rest[kSize].stored() * 2U > rest.size()"),
    Bug("block-table-offset-wraps", "release", "release/management.cc",
        "if (!frame_.Has(offset.bytes(), size)) { ReportTable",
        "if (!frame_.Has(offset.stored() * 2U, size)) { ReportTable"),
    Bug("every-doubling-wraps", "parcel", "core/layout.h", "uint64_t{stored_} * 2", "stored_ * 2U"),
    # A loop that does not advance.
    Bug("empty-record-loops", "guidance", "guidance/guidance_frame.cc",
        "context_.Unreadable(path_, rest); break;", "context_.Unreadable(path_, rest); continue;"),
    Bug("jpeg-fill-byte-loops", "pattern", "pattern/embedded.cc", "at += 1;", "at += 0;"),
    # A rule silenced.
    Bug("REL012-silenced", "roundtrip", "release/management.cc",
        "set[set_record::kNumber] != (i & set_record::kNumber.max())", "false"),
    Bug("RGF006-silenced", "roundtrip", "release/route_frame.cc",
        "if (setting.slot) CheckPosition", "if (false) CheckPosition"),
    Bug("PAT003-silenced", "roundtrip", "pattern/pattern_frame.cc",
        "entry[kOffset].null() != (entry[kSize].stored() == 0)", "false"),
    Bug("IMG012-silenced", "roundtrip", "pattern/clut.cc",
        "static_cast<uint32_t>(highest) < colors", "highest >= 0"),
    Bug("RTE004-silenced", "roundtrip", "pattern/route.cc", "if (trace.leaves)", "if (false)"),
    # Bytes that are covered twice, or not at all.
    Bug("padding-not-covered", "pattern", "pattern/color_tables.cc",
        "context.Cover(Use::kPadding, path, bytes.From(size));", ""),
    Bug("overlap-not-expected", "release", "release/release_walk.cc", "context_.Expect(lost);", ""),
]
