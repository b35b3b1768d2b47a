#include "corpus/writer/city.h"

#include <algorithm>
#include <tuple>
#include <vector>

#include "corpus/writer/oddities.h"
#include "corpus/writer/pictures.h"
#include "corpus/writer/random.h"
#include "corpus/writer/release_writer.h"

namespace kiwicorpus {

namespace {

constexpr int kSide = 4;           // The city's, in slots.
constexpr int kCellUnits = 1024;   // Each cell holds one crossroads.
constexpr int kSlotsInDegree = 8;  // So a unit is about 3 m.
constexpr uint32_t kForward = 1;
constexpr uint32_t kBackward = 2;

class CityWriter {
 public:
  explicit CityWriter(const City& city)
      : city_(city), first_(city.changes[kAreaGrown] ? kSlotsInDegree : 0) {}

  void Write(Store& store) const {
    Recipe recipe;
    recipe.block_side = 2;
    recipe.set_side = kSlotsInDegree / 2;
    if (city_.changes[kAreaGrown]) recipe.area = {36, 34, 138, 140};
    Territory territory(2, kSlotsInDegree / 2, city_.changes[kAreaGrown] ? 2 : 1,
                        [this](const Site& site) { return ParcelAt(site).roads; });
    std::vector<Site> sites = Sites();
    std::ranges::sort(sites, {}, [&](const Site& site) {
      return std::tuple(territory.BlockOf(site.slot), site.slot, site.part);
    });
    for (uint32_t i = 0; i < sites.size(); ++i) {
      const bool lost = city_.harm == Harm::kLostBlock && sites[i].slot.x >= first_ + 2 &&
                        sites[i].slot.y >= first_ + 2;
      if (!lost) sites[i].guided = i;
      territory.Add(sites[i]);
    }
    Written written;
    WriteRelease(
        store, recipe, territory, [this](const Site& site) { return ParcelAt(site); }, written);
  }

 private:
  // The same in every quarter. Each `purpose` has numbers of its own.
  Random RandomAt(Step at, int purpose) const {
    return Random(Random(Random(city_.seed).Next() +
                         static_cast<uint64_t>((at.x * 1000 + at.y) * 16 + purpose))
                      .Next());
  }

  std::vector<Site> Sites() const {
    std::vector<Site> sites;
    // The grown area has a suburb to the west.
    for (int x = city_.changes[kAreaGrown] ? -2 : 0; x < kSide; ++x) {
      for (int y = 0; y < kSide; ++y) {
        const Step slot = {first_ + x, first_ + y};
        if (city_.changes[kJoined] && RandomAt({x >> 1, y >> 1}, kJoined).OneIn(2)) {
          if (x % 2 == 0 && y % 2 == 0) sites.push_back({slot, {2, 2}});
        } else if (city_.changes[kDivided] && RandomAt({x, y}, kDivided).OneIn(2)) {
          for (uint32_t part = 0; part < 4; ++part) sites.push_back({slot, {1, 1}, part, {2, 2}});
        } else {
          sites.push_back({slot});
        }
      }
    }
    return sites;
  }

  Parcel ParcelAt(const Site& site) const {
    Parcel parcel = {{}, {}, PatternWithPalette()};
    if (city_.changes[kRenumbered])
      parcel.roads.Add(
          {0, {{{site.Low().x + 9, site.Low().y + 9}}, {{site.Low().x + 50, site.Low().y + 9}}}});
    if (Random random = RandomAt(site.slot, kImagesInserted);
        city_.changes[kImagesInserted] && city_.harm != Harm::kLostImages)
      parcel.pattern.images.push_back(TinyJunction(random));
    for (int y = site.Low().y; y < site.High().y; y += kCellUnits) {
      for (int x = site.Low().x; x < site.High().x; x += kCellUnits) {
        const Step cell = {((site.slot.x - first_) * kSlotUnits + x) / kCellUnits,
                           ((site.slot.y - first_) * kSlotUnits + y) / kCellUnits};
        AddSigns(parcel, cell,
                 AddCrossroads(parcel.roads, cell, {x + kCellUnits / 2, y + kCellUnits / 2}));
        AddImage(parcel.pattern, cell);
        if (Random random = RandomAt(cell, 10); city_.varied && random.OneIn(4))
          AddOddity(parcel, static_cast<Oddity>(random.Below(kOddityCount)),
                    {x + kCellUnits / 4, y + kCellUnits / 4}, PlaceName(random));
      }
    }
    parcel.pattern.shares_images = city_.changes[kImagesShared];
    HarmEverywhere(parcel);
    return parcel;
  }

  void HarmEverywhere(Parcel& parcel) const {
    const Harm harm = city_.harm;
    parcel.has_shapes = harm != Harm::kLostShapes;
    for (BasicRecord& record : parcel.records) {
      if (harm == Harm::kLostTables) record.tables = {};
      for (TowardName& name : record.names) {
        if (harm == Harm::kNoDistances && name.distance != 0x7F) name.distance = 0;
        for (GuidancePoint& point : name.points)
          point.name = harm == Harm::kOneText ? "TOWN" : point.name;
      }
    }
    for (Image& image : parcel.pattern.images) {
      if (harm == Harm::kLostRoutes) image.route.reset();
    }
    for (ColorTable& table : parcel.pattern.tables) {
      if (harm == Harm::kBlackColors) std::ranges::fill(table.colors, 0);
    }
  }

  // Returns the middle node of the road from west to east. The other road is the next link string.
  Node AddCrossroads(Roads& roads, Step cell, Step centre) const {
    Random survey = RandomAt(cell, kRoadsMoved);
    const auto at = [&](int east, int north) {
      const int most = city_.changes[kRoadsMoved] && survey.OneIn(2) ? 2 : 0;
      return RoadNode{{centre.x + east + survey.Between(-most, most),
                       centre.y + north + survey.Between(-most, most)}};
    };
    const RoadNode middle = at(0, 0);
    LinkString main = {0, {at(-400, 0), middle, at(200, 0), at(400, 0)}};
    const bool inserted = city_.changes[kNodesInserted] && RandomAt(cell, kNodesInserted).OneIn(2);
    if (inserted) main.nodes.insert(main.nodes.begin() + 1, at(-150, 0));
    const Node node = {0, roads.counts[0], inserted ? 2U : 1U};
    roads.Add(main);
    roads.Add({0, {at(0, -400), middle, at(0, 400)}});
    return node;
  }

  void AddSigns(Parcel& parcel, Step cell, Node node) const {
    Random random = RandomAt(cell, 8);
    const Node east = {0, node.link, node.number + 1};
    const Node north = {0, node.link + 1, 1};
    TowardName name = {{{PlaceName(random), {{east}}}, {PlaceName(random), {{north}}, 0, 1}}};

    BasicRecord& record = parcel.records.emplace_back(BasicRecord{node});
    if (city_.varied) {
      name.distance = 1 + RandomAt(cell, 11).Below(100);
      record.tables[1] = {2, 4};
    }
    const bool is_victim = cell == Step{5, 6};
    // The suburb has no faults, so that it brings no new ones.
    switch (cell.x < 0 || is_victim ? -1 : random.Between(0, 11)) {
      case 0: record.other_flags = 1; break;
      case 1: name.distance = 0x7F; break;
      case 2: name.points[0].nodes[0].node = {0, node.link + 1, 0}; break;
      case 3: name.points[0].nodes[0].direction = kBackward; break;
      default: break;
    }
    if (is_victim && city_.harm == Harm::kRepeatedError) record.other_flags = 1;
    if (is_victim && city_.harm == Harm::kNewError) name.reserved = 1;

    const bool is_robbed = cell.x >= 0 && cell.x % 2 == 0 && cell.y % 2 == 0;
    for (GuidancePoint& point : name.points)
      point.nodes.resize(is_robbed && city_.harm == Harm::kLostNodes ? 0 : 1);
    if (!is_robbed || city_.harm != Harm::kLostSigns) record.names.push_back(name);
    // A sign for drivers from the east.
    if (is_victim && city_.varied) {
      record.names.push_back({{{"HARBOUR", {}, 0, 0, kBackward}}, kBackward});
      record.names[city_.harm == Harm::kFaultNextDoor ? 1 : 0].distance_reserved = 1;
    }
    // It has no connected node, so it makes up for no loss of those.
    if (city_.changes[kNamesInserted] && RandomAt(cell, kNamesInserted).OneIn(2))
      record.names.insert(record.names.begin(), {{{"AIRPORT", {}, 0, 0, kForward}}});
    if (city_.changes[kNamesSwapped]) std::ranges::reverse(record.names);
  }

  void AddImage(Pattern& pattern, Step cell) const {
    Random random = RandomAt(cell, 9);
    if (!random.OneIn(3) || (city_.harm == Harm::kLostImages && cell.x >= 0 && cell.y % 2 == 0))
      return;
    // Many junctions have the same picture, which a compiler may store once.
    Random same(RandomAt(cell, 12).Below(2));
    if (city_.varied) pattern.images.push_back(TinyJunction(same));
    Image& image = pattern.images.emplace_back(TinySignpost(random));
    if (cell.x < 0 || !random.OneIn(2)) return;
    --image.runs.back().dots;
    if (!city_.varied) return;
    // No two faulty pictures are equal, for those would share their finding too.
    image.height += 1 + cell.x * kSide * 4 + cell.y;
    if (city_.harm == Harm::kOtherPicture)
      image.runs.insert(image.runs.end(), 3, {.color = 1, .dots = 1});
  }

  const City& city_;
  const int first_;  // The column and row of the city's first slot.
};

}  // namespace

void WriteCity(Store& store, const City& city) { CityWriter(city).Write(store); }

}  // namespace kiwicorpus
