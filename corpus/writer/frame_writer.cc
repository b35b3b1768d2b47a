#include "corpus/writer/frame_writer.h"

#include <string>

#include "corpus/writer/guidance_writer.h"
#include "corpus/writer/pattern_writer.h"

namespace kiwicorpus {

void WriteRouteFrame(Builder& out, const Parcel& parcel, const FrameForm& form,
                     const FramePlace& place, Counts& counts) {
  const size_t entries = form.basic + form.extended;
  const size_t frame = out.Put(2, 10 + entries * 3 + form.spare_words, "frame.size");
  out.Put(8, place.parcel_id);
  out.Put(2, place.row << 8 | place.column, "frame.position");
  out.Fill(8);
  for (size_t i = 0; i < entries; ++i) {
    out.Put(4, kNull32, "subframe.offset");
    out.Put(2, 0, "subframe.size");
  }
  out.Fill(size_t{form.spare_words} * 2 + place.gap);
  const std::string& order = form.readings.order;
  Bytes strings;
  if (order[0] != 'g' ||
      parcel.guidance_last) {  // The strings may be needed before the guidance that gives them.
    Builder scratch;
    Counts unused;
    strings = WriteGuidance(scratch, parcel.records, unused, form.readings);
  }
  for (size_t turn = 0; turn < entries; ++turn) {
    const size_t i = (turn + (parcel.guidance_last ? 1 : 0)) % entries;
    const size_t start = out.size();
    const char part = i >= form.basic
                          ? (i - form.basic == form.readings.extended_pattern ? 'p' : 'o')
                      : i < order.size() ? order[i]
                                         : 'o';
    if (part == 'g') {
      strings = WriteGuidance(out, parcel.records, counts, form.readings);
    } else if (part == 's') {
      out.Append(strings);
    } else if (part != 'p') {
      if (!parcel.has_shapes && part == 'h') continue;
      out.Name("shapes", 8);
      out.Fill(size_t{parcel.filler_words} * 2, 0xA5);
    } else {
      WritePattern(out, parcel.pattern, counts, form.readings);
    }
    if (out.size() == start) continue;
    out.Patch(frame + 20 + i * 6, 4, (start - frame) / 2);
    out.Patch(frame + 24 + i * 6, 2, (out.size() - start) / 2);
  }
  ++counts.frames;
}

}  // namespace kiwicorpus
