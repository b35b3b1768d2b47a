#include "corpus/writer/frame_writer.h"

#include "corpus/writer/guidance_writer.h"
#include "corpus/writer/pattern_writer.h"

namespace kiwicorpus {

void WriteRouteFrame(Builder& out, const Parcel& parcel, const FrameForm& form, uint32_t row,
                     uint32_t column, Counts& counts) {
  const size_t entries = form.basic + form.extended;
  const size_t frame = out.Put(2, 10 + entries * 3, "frame.size");
  out.Put(8, row << 8 | column);
  out.Put(2, row << 8 | column, "frame.position");
  out.Fill(8);
  for (size_t i = 0; i < entries; ++i) {
    out.Put(4, kNull32, "subframe.offset");
    out.Put(2, 0, "subframe.size");
  }
  Bytes strings;
  for (size_t i = 0; i < entries; ++i) {
    const size_t start = out.size();
    if (i >= form.basic || i == 2 || i > 3) {
      out.Fill(8, 0xA5);
    } else if (i == 0) {
      strings = WriteGuidance(out, parcel.records, counts, form.offsets_from_record);
    } else if (i == 1) {
      out.Append(strings);
    } else {
      WritePattern(out, parcel.pattern, counts);
    }
    if (out.size() == start) continue;
    out.Patch(frame + 20 + i * 6, 4, (start - frame) / 2);
    out.Patch(frame + 24 + i * 6, 2, (out.size() - start) / 2);
  }
  ++counts.frames;
}

void WriteMapFrame(Builder& out, const Parcel& parcel) {
  const size_t frame = out.Put(2, 23);
  out.FillTo(frame + kGuidancePointerAt);
  out.Put(4, kNull32, "map.address");
  out.Put(2, 0, "map.sectors");
  out.Put(2, 1);
  out.Fill(4, 0xA5);
  out.Put(4, 23, "roads.offset");
  const size_t size_entry = out.Put(2, 0, "roads.size");
  const size_t roads = out.Put(4, 0);
  out.Put(1, parcel.roads.size());
  out.Fill(3);
  for (const std::vector<uint32_t>& links : parcel.roads) out.Put(4, 0xFFFF0000 | links.size());
  for (size_t i = 0; i < parcel.roads.size(); ++i) {
    if (parcel.roads[i].empty()) continue;
    out.Patch(roads + 8 + i * 4, 2, (out.size() - roads) / 2);
    out.Put(2, 0);
    for (const uint32_t nodes : parcel.roads[i]) {
      out.Put(2, 3, "link.size");
      out.Put(4, nodes);
    }
  }
  out.Patch(size_entry, 2, (out.size() - roads) / 2);
}

}  // namespace kiwicorpus
