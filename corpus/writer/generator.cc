#include "corpus/writer/generator.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "corpus/writer/embedded.h"
#include "corpus/writer/exits.h"
#include "corpus/writer/pictures.h"
#include "corpus/writer/streets.h"

namespace kiwicorpus {

namespace {

bool IsDense(Content content) { return content == Content::kDense || content == Content::kFlawed; }

// In an uneven release, a town.
bool IsLarge(const Recipe& recipe, const Site& site) {
  return site.guided && RandomFor(recipe, ~*site.guided).OneIn(4);
}

class Generator {
 public:
  Generator(Random& random, const Recipe& recipe, const Territory& territory, const Site& site)
      : random_(random),
        content_(recipe.content),
        dense_(IsDense(recipe.content)),
        large_(IsLarge(recipe, site)),
        exits_(random, territory, site, recipe.form.readings.outside_of_record) {}

  Parcel Generate() {
    std::vector<NodeIndex> nodes;
    const std::vector<LinkString>& links = exits_.network().roads().links;
    for (uint32_t link = 0; link < links.size(); ++link) {
      for (uint32_t i = 0; i < links[link].nodes.size(); ++i) nodes.push_back({link, i});
    }
    const size_t records = std::min<size_t>(RecordCount(), nodes.size());
    for (size_t i = 0; i < records; ++i) {
      std::swap(nodes[i], nodes[i + random_.Below(nodes.size() - i)]);
      parcel_.records.push_back(Record(nodes[i]));
    }
    AddImages();
    return std::move(parcel_);
  }

 private:
  uint32_t RecordCount() {
    if (dense_) return 134 + random_.Below(67);
    if (content_ == Content::kUneven) return random_.Below(large_ ? 400 : 12);
    return 1 + random_.Below(content_ == Content::kSample ? 12 : 3);
  }

  GuidancePoint Point(NodeIndex node, uint32_t approach) {
    GuidancePoint point = {PlaceName(random_), {}, random_.Below(4)};
    point.attribute = random_.Below(8);
    if (point.type == GuidancePoint::kRouteInformation)
      point.name = "4\tR" + Decimal(random_.Between(1, 20)) + "\t";
    exits_.Lead(point, node, approach, random_.Below(dense_ ? 8 : 4));
    return point;
  }

  BasicRecord Record(NodeIndex node) {
    BasicRecord record = {exits_.network().Named(node)};
    // A tiny release may have only this record, and must still have some guidance.
    const bool may_be_bare = content_ != Content::kTiny || !parcel_.records.empty();
    record.names.resize(random_.OneIn(12) && may_be_bare ? 0 : 1 + random_.Below(2));
    for (TowardName& name : record.names) {
      name = {{}, exits_.Approach(node), random_.Below(4), random_.Below(127)};
      for (uint32_t left = random_.OneIn(4) ? 1 : 2; left > 0; --left)
        name.points.push_back(Point(node, name.direction));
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
  bool large_;
  ExitMaker exits_;
  Parcel parcel_;
};

}  // namespace

Random RandomFor(const Recipe& recipe, uint32_t parcel) {
  return Random(Random(recipe.seed).Next() + parcel);
}

Roads GenerateRoads(const Recipe& recipe, const Site& site) {
  Random random(RandomFor(recipe, static_cast<uint32_t>(site.slot.y << 16 | site.slot.x << 4) +
                                      site.part.value_or(0))
                    .Next());
  StreetPlan plan = {3, 4, 6, recipe.numbering};
  if (IsDense(recipe.content)) {
    plan.streets = 9;
    plan.classes = 16;
  } else if (recipe.content == Content::kUneven) {
    plan.streets = IsLarge(recipe, site) ? 12 : 4;  // Every third of 12 meets one of 4.
  } else if (recipe.content != Content::kSample) {
    plan.streets = 1;
    plan.most_bends = 1;
  }
  return GenerateStreets(random, site, plan);
}

Parcel GenerateParcel(const Recipe& recipe, const Territory& territory, const Site& site) {
  if (recipe.empty) return {.roads = {}, .records = {}, .pattern = {.header_only = true}};
  Random random = RandomFor(recipe, site.guided.value_or(0));
  return Generator(random, recipe, territory, site).Generate();
}

Parcel Specimen(Random& random, bool tiny) {
  Parcel parcel;
  const std::vector<Step> curve = {{100, 45}, {110, 30}, {120, 10}, {120, -10}};
  parcel.roads.Add({0, {{{0, 2000}}, {{1200, 2000}, curve}, {{2400, 2000}}, {{3600, 2100}}}});
  parcel.roads.Add({0, {{{2400, 2000}}, {{2600, 2900}}, {{2400, 3700}}}});
  parcel.roads.Add({1, {{{2400, 3700}}, {{3400, 3800}}}});
  const GuidancePoint town = {PlaceName(random), {{{0, 0, 2}}, {{0, 1, 0}}}};
  const GuidancePoint route = {"4\tR246\t", {{{0, 0, 2}}}, GuidancePoint::kRouteInformation};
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
