#include "corpus/writer/generator.h"

#include <algorithm>
#include <string>
#include <vector>

#include "corpus/writer/embedded.h"
#include "corpus/writer/pictures.h"

namespace kiwicorpus {

namespace {

class Generator {
 public:
  Generator(Random& random, Content content)
      : random_(random),
        content_(content),
        dense_(content == Content::kDense || content == Content::kFlawed) {}

  Parcel Generate() {
    const uint32_t records = RecordCount();
    // Link strings are added until there are nodes enough, and some to spare.
    while (nodes_.size() < size_t{records} * (dense_ ? 6 : 1) + 2) {
      const uint32_t display_class = random_.Below(dense_ ? 16 : 4);
      std::vector<uint32_t>& links = parcel_.roads[display_class];
      const uint32_t named_class =
          random_.OneIn(4) ? 15 - display_class : display_class;  // By its code.
      links.push_back(2 + random_.Below(8));
      for (uint32_t i = 0; i < links.back(); ++i)
        nodes_.push_back(
            {dense_ ? display_class : named_class, static_cast<uint32_t>(links.size() - 1), i});
    }
    for (uint32_t i = 0; i < records; ++i)
      parcel_.records.push_back(Record(nodes_[i * nodes_.size() / records]));
    AddImages();
    return std::move(parcel_);
  }

 private:
  uint32_t RecordCount() {
    if (dense_) return 134 + random_.Below(67);
    if (content_ == Content::kUneven)
      return random_.OneIn(4) ? random_.Below(400) : random_.Below(12);
    return 1 + random_.Below(content_ == Content::kSample ? 12 : 3);
  }

  GuidancePoint Point() {
    GuidancePoint point = {PlaceName(random_), {},
                           random_.Below(4),   random_.Below(15),
                           random_.Below(4),   random_.Below(8)};
    if (point.type == GuidancePoint::kRouteInformation)
      point.name = "4\tR" + Decimal(random_.Between(1, 20)) + "\t";
    point.nodes.resize(random_.Below(dense_ ? 8 : 4));
    for (ConnectedNode& next : point.nodes)
      next = {nodes_[random_.Below(nodes_.size())], random_.Below(3)};
    if (!point.nodes.empty() && !dense_ && random_.OneIn(8))
      point.nodes.back().neighbour = random_.Below(8);
    return point;
  }

  BasicRecord Record(const Node& node) {
    BasicRecord record = {node};
    record.names.resize(random_.OneIn(12) ? 0 : 1 + random_.Below(2));
    for (TowardName& name : record.names) {
      name = {{}, random_.Below(4), random_.Below(4), random_.Below(127)};
      for (uint32_t left = random_.OneIn(4) ? 1 : 2; left > 0; --left)
        name.points.push_back(Point());
    }
    for (size_t table = 0; table < record.tables.size(); ++table) {
      if (table == 2 || !random_.OneIn(10)) continue;
      record.tables[table].records = 1 + random_.Below(3);
      record.tables[table].words = record.tables[table].records + random_.Below(4);
    }
    if (content_ != Content::kUneven && random_.OneIn(10))
      record.extended_offset = random_.Below(4);
    record.other_flags =
        (random_.OneIn(10) ? 0x4000U : 0U) | (content_ == Content::kFlawed ? 1U : 0U);
    return record;
  }

  Image AnyImage() {
    const uint32_t choice = random_.Below(12);
    if (content_ == Content::kGigantic) {
      Image image = TinySignpost(random_);
      image.width = image.height = 65535;
      return image;
    }
    if (choice < (content_ == Content::kTiny ? 6U : 1U)) {
      const auto type = static_cast<ImageType>(2 + random_.Below(6));
      const int side = random_.Between(1, 4);
      return EmbeddedImage(type, side + 1, side, random_.OneIn(2));
    }
    if (content_ != Content::kTiny) return choice < 7 ? Signpost(random_) : Junction(random_);
    Image image = choice < 9 ? TinySignpost(random_) : TinyJunction(random_);
    image.short_runs = random_.OneIn(2);
    return image;
  }

  void AddImages() {
    Pattern& pattern = parcel_.pattern = PatternWithPalette();
    const uint32_t images = dense_ || content_ == Content::kGigantic ? 10 + random_.Below(6)
                            : content_ == Content::kUneven           ? 0
                                                                     : random_.Below(4);
    pattern.header_only = images == 0;
    pattern.empty_entries = random_.OneIn(8) ? 1 : 0;
    for (uint32_t i = 0; i < images; ++i) pattern.images.push_back(AnyImage());
  }

  Random& random_;
  Content content_;
  bool dense_;
  Parcel parcel_;
  std::vector<Node> nodes_;
};

}  // namespace

Parcel GenerateParcel(Random& random, Content content) {
  Parcel parcel = Generator(random, content).Generate();
  // A class's code can be another's index, so two link strings may go by the same number.
  std::vector<uint32_t> seen;
  std::erase_if(parcel.records, [&seen](const BasicRecord& record) {
    seen.push_back(record.node.Word());
    return std::count(seen.begin(), seen.end(), seen.back()) > 1;
  });
  return parcel;
}

Parcel Specimen(Random& random, bool tiny) {
  Parcel parcel;
  parcel.roads[0] = {4, 3};
  parcel.roads[1] = {2};
  const GuidancePoint town = {PlaceName(random), {{{0, 0, 2}}, {{0, 1, 0}}}};
  const GuidancePoint route = {"4\tR246\t", {{{0, 0, 3}}}, GuidancePoint::kRouteInformation};
  parcel.records = {{{0, 0, 1}, {{{town, route}}, {{town}}}},
                    {{0, 1, 2}, {{{{"STATION", {{{1, 0, 0}}}}}}}},
                    {{1, 0, 1}}};
  parcel.records[0].tables[1] = {2, 4};
  parcel.records[0].tables[4] = {1, 2};
  parcel.records[0].extended_offset = 0;
  parcel.pattern = PatternWithPalette();
  parcel.pattern.images = {tiny ? TinyJunction(random) : Junction(random),
                           tiny ? TinySignpost(random) : Signpost(random),
                           EmbeddedImage(ImageType::kGif, 3, 2)};
  return parcel;
}

}  // namespace kiwicorpus
