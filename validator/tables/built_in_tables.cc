#include "validator/tables/built_in_tables.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "rules/support/text.h"
#include "validator/decode/guidance/item_path.h"
#include "validator/decode/guidance/lines.h"
#include "validator/decode/pattern/image_header.h"

namespace kiwicheck {
namespace {

using Type = Column::Type;
using Record = Guidance::Record;

// A column whose texts are the labels of a field. `word_of` gives the word that holds the field.
template <typename WordOf>
Column ChoiceOf(const char* name, const char* meaning, const Field& field, WordOf word_of) {
  std::vector<std::string_view> labels = Split(field.labels, '|');
  if (labels.size() <= field.max()) labels.emplace_back("undefined");
  const auto get = [labels, field, word_of](FrameRows& rows, uint32_t row) {
    const std::optional<uint32_t> word = word_of(rows, row);
    return word ? Cell(labels[std::min<size_t>(field.Of(*word), labels.size() - 1)]) : Cell();
  };
  return {name, Type::kText, meaning, get, {labels.begin(), labels.end()}};
}

template <typename Item>
RowSite SiteOf(FrameRows& rows, const Item& item, uint32_t size) {
  const Path frame(rows.path(), "guidance");
  return {StoredPath(ItemPath(frame, rows.guidance(), item).get()),
          rows.guidance().frame.Sub(item.at, size).location()};
}

RoadNode NoNode(FrameRows& /*rows*/, uint32_t /*row*/) { return {}; }

Table Frames() {
  const auto size_of = [](const char* name, const char* noun, Subframe kind) {
    return Column{name, Type::kInteger, Cat("The bytes of the ", noun, "; 0 if there is none."),
                  [kind](FrameRows& rows, uint32_t) {
                    return rows.decoded().Knows(kind) ? Whole(rows.decoded().BytesOf(kind).size())
                                                      : Cell();
                  }};
  };
  return {
      "frames",
      "route guidance frame",
      [](FrameRows& rows) {
        return !rows.planned().has_guidance() || !rows.decoded().frame.empty();
      },
      [](FrameRows& rows) { return size_t{rows.decoded().frame.empty() ? 0U : 1U}; },
      [](FrameRows& rows, uint32_t) {
        return RowSite{StoredPath(Path(rows.path(), "frame")), rows.decoded().frame.location()};
      },
      NoNode,
      {{"bytes", Type::kInteger, "The bytes of the frame's extent, which is whole sectors.",
        [](FrameRows& rows, uint32_t) { return Whole(rows.decoded().frame.size()); }},
       size_of("basic_bytes", "guidance frame, which holds the basic data", Subframe::kGuidance),
       size_of("string_bytes", "string frame", Subframe::kStrings),
       size_of("shape_bytes", "shape frame", Subframe::kShapes),
       size_of("pattern_bytes", "pattern frame", Subframe::kPattern),
       {"records", Type::kInteger, "How many live records it has.",
        [](FrameRows& rows, uint32_t) {
          return rows.HasAllRecords() ? Whole(rows.live_records().size()) : Cell();
        }},
       {"images", Type::kInteger, "How many image IDs it has.", [](FrameRows& rows, uint32_t) {
          return rows.HasAllImages() ? Whole(rows.decoded().pattern.ids.size()) : Cell();
        }}}};
}

const Record& RecordOfRow(FrameRows& rows, uint32_t row) {
  return rows.guidance().records[rows.live_records()[row]];
}

using RecordOf = const Record& (*)(FrameRows&, uint32_t);

Column DisplayClass(RecordOf record_of) {
  return {
      "display_class", Type::kInteger,
      "The index of the display class of the record's node. It is never the class's code.",
      [record_of](FrameRows& rows, uint32_t row) {
        const Record& record = record_of(rows, row);
        if (!record.names_node()) return Cell();
        // Without roads, only the policy can say that the stored number is an index.
        if (rows.guidance().home == nullptr && rows.format().node_classes != NodeClasses::kIndex)
          return Cell();
        const uint32_t index = rows.guidance().classes.IndexOf(record.node_word);
        return index < RoadFrame::kClasses ? Whole(index) : Cell();
      }};
}

Column RoadType(RecordOf record_of) {
  return {"road_type", Type::kInteger,
          "The road type of the link string of the record's node, from 0 to 15. Public readers "
          "draw 0 as a motorway.",
          [record_of](FrameRows& rows, uint32_t row) {
            const RoadNode& node = record_of(rows, row).own;
            return IfOpen(node) ? Whole(node.parcel->roads->RoadTypeOf(*node.link)) : Cell();
          }};
}

Column Parent(RecordOf record_of) {
  return {"record", Type::kRow, "The `id` of its record.",
          [record_of](FrameRows& rows, uint32_t row) {
            return Cell(RowRef{kRecordsTable, rows.RowOfRecord(rows.guidance().records.IndexOf(
                                                  record_of(rows, row)))});
          }};
}

Table Records() {
  const auto flag = [](const Field& field) {
    return [field](FrameRows& rows, uint32_t row) {
      return Whole(field.Of(RecordOfRow(rows, row).flags));
    };
  };
  Table table = {
      "records",
      "live basic data record",
      &FrameRows::HasAllRecords,
      [](FrameRows& rows) { return rows.live_records().size(); },
      [](FrameRows& rows, uint32_t row) {
        return SiteOf(rows, RecordOfRow(rows, row), RecordOfRow(rows, row).size);
      },
      [](FrameRows& rows, uint32_t row) { return RecordOfRow(rows, row).own; },
      {{"junction", Type::kRow,
        "The `id` of the junction at its node's place. NULL if fewer than three links meet there.",
        [](FrameRows& rows, uint32_t row) {
          const std::optional<uint32_t> index = rows.junctions().At(RecordOfRow(rows, row).own);
          return index ? RowRef{kJunctionsTable, *index} : Cell();
        }},
       DisplayClass(RecordOfRow),
       RoadType(RecordOfRow),
       {"timed", Type::kInteger, "The flag for time information.", flag(basic_data::kTimed)},
       {"extended", Type::kInteger, "The flag for extended data.", flag(basic_data::kExtended)}}};
  for (size_t kind = 0; kind < kTableKinds.size(); ++kind) {
    table.columns.push_back({Cat(kTableNames[kind]), Type::kInteger,
                             Cat("How many ", kTableKinds[kind].noun, " its header counts."),
                             [kind](FrameRows& rows, uint32_t row) {
                               return Whole(
                                   CountOfTable(rows.guidance(), RecordOfRow(rows, row), kind));
                             }});
  }
  return table;
}

bool HasAllNames(FrameRows& rows) { return rows.HasAllOfTable(kTowardTable); }

Table TowardNames() {
  const RecordOf record_of = [](FrameRows& rows, uint32_t row) -> const Record& {
    return rows.guidance().records[rows.guidance().names[row].record];
  };
  return {
      "toward_names",
      "toward name: the signboard for one approach",
      HasAllNames,
      [](FrameRows& rows) { return size_t{rows.guidance().names.size()}; },
      [](FrameRows& rows, uint32_t row) {
        return SiteOf(rows, rows.guidance().names[row], toward::kSize);
      },
      [record_of](FrameRows& rows, uint32_t row) { return record_of(rows, row).own; },
      {Parent(record_of),
       DisplayClass(record_of),
       RoadType(record_of),
       ChoiceOf("approach", "The direction in which the driver comes along the link string.",
                toward::kDirection,
                [](FrameRows& rows, uint32_t row) { return rows.guidance().names[row].header; }),
       {"distance_m", Type::kInteger, "Metres from the signboard to the node.",
        [](FrameRows& rows, uint32_t row) { return Whole(rows.guidance().names[row].metres()); }},
       {"points", Type::kInteger, "How many guidance points it has.",
        [](FrameRows& rows, uint32_t row) {
          return Whole(rows.guidance().PointsOf(rows.guidance().names[row]).size());
        }}}};
}

double InTenths(double exact) { return std::round(exact * 10) / 10; }

// Only an exit that was followed to its end is measured.
std::optional<UnitSize> UnitOfExit(FrameRows& rows, const Guidance::Point& point) {
  return point.end == Fit::kFollows ? rows.UnitAt(rows.guidance().RecordOf(point).own)
                                    : std::nullopt;
}

Cell LengthOfExit(FrameRows& rows, uint32_t row) {
  const Guidance::Point& point = rows.guidance().points[row];
  const std::optional<UnitSize> unit = UnitOfExit(rows, point);
  if (!unit) return {};
  const Places line = CourseOf(rows.guidance(), point);
  double metres = 0;
  for (size_t i = 1; i < line.size(); ++i) metres += unit->MetresOf(line[i] - line[i - 1]);
  return InTenths(metres);
}

Cell TurnOfExit(FrameRows& rows, uint32_t row) {
  const Guidance& guidance = rows.guidance();
  const Guidance::Point& point = guidance.points[row];
  const std::optional<UnitSize> unit = UnitOfExit(rows, point);
  if (!unit) return {};
  const std::optional<double> in =
      HeadingOf(ApproachOf(guidance.RecordOf(point), guidance.names[point.name]), *unit);
  const std::optional<double> out = HeadingOf(CourseOf(guidance, point), *unit);
  return in && out ? Cell(InTenths(std::remainder(*out - *in, 360))) : Cell();
}

Table GuidancePoints() {
  const RecordOf record_of = [](FrameRows& rows, uint32_t row) -> const Record& {
    return rows.guidance().RecordOf(rows.guidance().points[row]);
  };
  const auto header = [](FrameRows& rows, uint32_t row) {
    return rows.guidance().points[row].header;
  };
  return {
      "guidance_points",
      "guidance point: one destination on a signboard, with its exit",
      HasAllNames,
      [](FrameRows& rows) { return size_t{rows.guidance().points.size()}; },
      [](FrameRows& rows, uint32_t row) {
        return SiteOf(rows, rows.guidance().points[row], rows.guidance().points[row].size());
      },
      [record_of](FrameRows& rows, uint32_t row) { return record_of(rows, row).own; },
      {Parent(record_of),
       {"toward_name", Type::kRow, "The `id` of its toward name.",
        [](FrameRows& rows, uint32_t row) {
          return Cell(RowRef{kTowardNamesTable, rows.guidance().points[row].name});
        }},
       ChoiceOf("name_type", "What kind of name it is.", point::kType, header),
       ChoiceOf("reach", "How far the destination is.", point::kReach, header),
       ChoiceOf("attribute", "What the name stands for.", point::kAttribute, header),
       {"text", Type::kText,
        "The sign's text. It is a guess, unless the policy declares the layout of strings.",
        [](FrameRows& rows, uint32_t row) {
          const size_t word = rows.guidance().points[row].string_word;
          return rows.HasText(word) ? Cell(rows.TextAt(word)) : Cell();
        }},
       {"nodes", Type::kInteger, "How many connected nodes it has.",
        [](FrameRows& rows, uint32_t row) {
          return Whole(rows.guidance().points[row].nodes().count);
        }},
       {"followed", Type::kInteger, "A flag: its exit was followed along the roads to its end.",
        [](FrameRows& rows, uint32_t row) {
          return Whole(rows.guidance().points[row].end == Fit::kFollows);
        }},
       {"length_m", Type::kReal,
        "Metres along the exit, with the link that it leaves by. NULL unless it was followed.",
        LengthOfExit},
       {"turn_degrees", Type::kReal,
        "Degrees from the end of the approach to the end of the exit's last link, from -180 to "
        "180. Right is positive. NULL unless the approach is one link and the exit was followed.",
        TurnOfExit}}};
}

const Pattern::ImageRecord& ImageOfRow(FrameRows& rows, uint32_t row) {
  const Pattern& pattern = rows.decoded().pattern;
  return pattern.images[pattern.ids[row].image];
}

std::optional<uint32_t> InHeader(FrameRows& rows, uint32_t row, const Field& field) {
  const ByteView& record = ImageOfRow(rows, row).record;
  return record.Has(0, image_header::kSize) ? std::optional(record[field]) : std::nullopt;
}

Cell ColorsOfImage(FrameRows& rows, uint32_t row) {
  if (InHeader(rows, row, image_header::kType) != static_cast<uint32_t>(ImageType::kClut))
    return {};
  const Pattern::PaletteSet* const set =
      rows.decoded().pattern.SetNumbered(ImageOfRow(rows, row).record[image_header::kPaletteSet]);
  return set == nullptr || set->fewest_colors == Pattern::kAnyColors ? Cell()
                                                                     : Whole(set->fewest_colors);
}

Table Images() {
  const auto number = [](const Field& field) {
    return [field](FrameRows& rows, uint32_t row) { return Whole(InHeader(rows, row, field)); };
  };
  return {
      "images",
      "image ID. Several IDs may share one record",
      &FrameRows::HasAllImages,
      [](FrameRows& rows) { return rows.decoded().pattern.ids.size(); },
      [](FrameRows& rows, uint32_t row) {
        const Pattern::ImageId& id = rows.decoded().pattern.ids[row];
        return RowSite{
            StoredPath(Path(Path(rows.path(), "pattern"), Step::Entry("image", id.index, id.id))),
            ImageOfRow(rows, row).record.location()};
      },
      NoNode,
      {{"image_id", Type::kKey, "The ID by which guidance names the image.",
        [](FrameRows& rows, uint32_t row) { return Whole(rows.decoded().pattern.ids[row].id); }},
       ChoiceOf("type", "How the image is coded.", image_header::kType,
                [](FrameRows& rows, uint32_t row) { return InHeader(rows, row, {"", 0, 2}); }),
       {"width", Type::kInteger, "In dots, as its header says.", number(image_header::kWidth)},
       {"height", Type::kInteger, "In dots, as its header says.", number(image_header::kHeight)},
       {"bytes", Type::kInteger, "The bytes of its record.",
        [](FrameRows& rows, uint32_t row) { return Whole(ImageOfRow(rows, row).record.size()); }},
       {"colors", Type::kInteger,
        "For a CLUT image, the colors of the smallest color table of its palette set. NULL if the "
        "set is stored elsewhere.",
        ColorsOfImage},
       {"shapes", Type::kInteger, "How many shapes it has; 0 unless it is a vector image.",
        [](FrameRows& rows, uint32_t row) { return Whole(ImageOfRow(rows, row).shapes.count); }},
       {"has_route", Type::kInteger, "The flag for route data.", number(image_header::kHasRoute)}}};
}

const RoadJunction& JunctionOfRow(FrameRows& rows, uint32_t row) {
  return rows.junctions().all()[row];
}

Table JunctionsOfRoads() {
  const auto member = [](auto pointer) {
    return [pointer](FrameRows& rows, uint32_t row) {
      return Whole(JunctionOfRow(rows, row).*pointer);
    };
  };
  return {"junctions",
          "place where three or more links of one parcel meet, also in a parcel without guidance",
          &FrameRows::HasAllJunctions,
          [](FrameRows& rows) { return rows.junctions().all().size(); },
          [](FrameRows& rows, uint32_t row) {
            const RoadNode& node = JunctionOfRow(rows, row).node;
            return RowSite{StoredPath(Path(rows.path(), Step::Node(node.id(), "junction"))),
                           node.parcel->roads->ShapeOf(*node.link, node.number).location()};
          },
          [](FrameRows& rows, uint32_t row) { return JunctionOfRow(rows, row).node; },
          {{"links", Type::kInteger, "How many links meet there.", member(&RoadJunction::links)},
           {"display_class", Type::kInteger,
            "The lowest index of a display class among its link strings.",
            [](FrameRows& rows, uint32_t row) {
              return Whole(node_info::kClass.Of(JunctionOfRow(rows, row).node.id()));
            }},
           {"road_type", Type::kInteger, "The lowest road type among its link strings.",
            member(&RoadJunction::road_type)},
           {"records", Type::kInteger, "How many live records have their node at that place.",
            member(&RoadJunction::records)},
           {"toward_names", Type::kInteger, "How many toward names those records count.",
            member(&RoadJunction::toward_names)}}};
}

}  // namespace

Schema BuiltInTables() {
  return {Frames(), Records(), TowardNames(), GuidancePoints(), Images(), JunctionsOfRoads()};
}

}  // namespace kiwicheck
