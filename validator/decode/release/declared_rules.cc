#include "validator/decode/release/declared_rules.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/text.h"
#include "validator/decode/declared/reader.h"
#include "validator/decode/guidance/declared_path.h"
#include "validator/decode/guidance/item_path.h"

namespace kiwicheck {
namespace {

using Cut = Declared::Cut;
using From = DeclaredField::From;
using Record = Declared::Record;
using Type = DeclaredField::Type;

std::string AllowedValues(const DeclaredField& field) {
  const int64_t least = std::max(field.min, field.values.empty() ? INT64_MIN : 0);
  const int64_t most =
      std::min(field.max, field.values.empty() ? INT64_MAX : std::ssize(field.values) - 1);
  return least == INT64_MIN  ? Cat("at most ", most)
         : most == INT64_MAX ? Cat("at least ", least)
                             : Cat(least, " to ", most);
}

class DeclaredJudge {
 public:
  DeclaredJudge(Context& context, const Path& parcel, const DecodedFrame& decoded)
      : context_(context),
        parcel_(parcel),
        decoded_(decoded),
        guidance_(decoded.guidance),
        declared_(guidance_.declared) {
    for (const Pattern::ImageId& id : decoded.pattern.ids) image_ids_.push_back(id.id);
    std::ranges::sort(image_ids_);
  }

  void Check() {
    context_.Count(Subject::kDeclaredList, declared_.lists.size());
    for (const Declared::List& list : declared_.lists) {
      if (list.cut) ReportCut(list, *list.cut);
      has_malformed_text_ = false;
      for (const Record& record : list.records.Of(declared_.records)) CheckRecord(record);
    }
    for (const Guidance::Point& point : guidance_.points) {
      const Record* const string = StringEnteredAt(point.string_word);
      if (string == nullptr) continue;
      const Path frame(parcel_, "guidance");
      context_.Report("LAY008", ItemPath(frame, guidance_, point).get(),
                      guidance_.BytesAt(point.at).At(point::kString), "the string offset {t}",
                      Inside(*string, point.string_word));
    }
  }

 private:
  // `words` is called only if somebody reads them.
  template <typename Words>
  void Report(RuleId rule, const Record& record, const DeclaredValue& value, Words words) {
    const DeclaredPath path(parcel_, guidance_, record);
    const DeclaredField& field = *value.field;
    const Step step = field.name.empty()
                          ? Step::Index("field", &field - record.layout->fields.data() + 1)
                          : Step::Field(field.name.c_str());
    context_.Report(rule, Path(path.get(), step), value.BytesIn(record.bytes).location(), "{t}",
                    context_.Wants(rule) ? Cat(NameOf(*record.layout, field), " ", words()) : "");
  }

  void ReportCut(const Declared::List& list, const Cut& cut) {
    const bool is_string = list.table == Declared::kNone;
    const std::string record = is_string ? "the string record"
                                         : Cat("record ", cut.index, " of the ",
                                               guidance_.tables[list.table].count, " counted");
    const std::string field = NameOf(*cut.layout, *cut.field);
    const std::string lacks =
        Cat(": at ", field, " it needs ", Counted(cut.missing, "byte"), " more, at least");
    std::string text;
    switch (cut.kind) {
      case Cut::Kind::kSpace:
        text = Cat(record, " does not fit in the ", Counted(list.space.size(), "byte"),
                   is_string ? " up to the string frame's end" : " of its table", lacks);
        break;
      case Cut::Kind::kOwnSize: text = Cat(record, " does not fit in its own size", lacks); break;
      case Cut::Kind::kElsewhere:
        text = Cat(record, " has an offset to records that pass their frame's end", lacks);
        break;
      case Cut::Kind::kTooMuchOverlap:
        text = Cat(record, " is not read from ", field,
                   " on: offsets lead to overlapping records of more than ",
                   DeclaredReader::kMostReadsOfByte, " times the frame's bytes");
        break;
    }
    context_.Report("LAY001", DeclaredPath(parcel_, guidance_, list).get(),
                    (is_string ? list.space.UpTo(2) : list.space).location(), "{t}", text);
  }

  void CheckRecord(const Record& record) {
    if (context_.observed())
      context_.observer()->OnDeclared(DeclaredPath(parcel_, guidance_, record).get(),
                                      *record.layout, record.bytes, declared_.ValuesOf(record));
    for (const DeclaredValue& value : declared_.ValuesOf(record)) {
      CheckBits(record, value);
      if (value.is_null) continue;
      switch (value.field->type) {
        case Type::kOffset:
        case Type::kStringOffset:
        case Type::kShapeOffset: CheckOffset(record, value); break;
        case Type::kImageId: CheckImage(record, value); break;
        case Type::kNode: CheckNode(record, value); break;
        case Type::kText: CheckText(record, value); break;
        default: break;
      }
    }
  }

  void CheckBits(const Record& record, const DeclaredValue& value) {
    const DeclaredField& field = *value.field;
    if (field.type == Type::kReserved || (field.type == Type::kNode && field.bits == 32))
      context_.Count(Subject::kDeclaredReserved);
    if (HasReservedBits(value)) {
      Report("LAY002", record, value, [&] {
        return Cat("is ", Hex(static_cast<uint64_t>(value.number)),
                   field.type == Type::kNode ? "; its highest 7 bits are reserved, and must be 0"
                                             : "; it is reserved, and must be 0");
      });
    }
    if (field.values.empty() && field.min == INT64_MIN && field.max == INT64_MAX) return;
    context_.Count(Subject::kDeclaredValue);
    if (IsIllegal(value))
      Report("LAY003", record, value,
             [&] { return Cat("is ", value.number, "; allowed: ", AllowedValues(field)); });
  }

  void CheckOffset(const Record& record, const DeclaredValue& value) {
    const DeclaredField& field = *value.field;
    const Subframe kind = field.type == Type::kStringOffset ? Subframe::kStrings
                          : field.type == Type::kShapeOffset || field.from == From::kShapes
                              ? Subframe::kShapes
                              : Subframe::kGuidance;
    if (!decoded_.Knows(kind)) return context_.Skip(Unchecked::kDeclaredReferences);
    context_.Count(Subject::kDeclaredOffset);
    const uint64_t size =
        (kind == Subframe::kGuidance ? guidance_.frame : decoded_.BytesOf(kind)).size();
    const int64_t at =
        value.number * 2 +
        (field.from == From::kRecord
             ? guidance_.records[guidance_.tables[declared_.lists[record.list].table].record].at
             : 0);
    if (at < 0 || std::cmp_greater_equal(at, size)) {
      const char* const frame = kind == Subframe::kStrings  ? "string frame"
                                : kind == Subframe::kShapes ? "shape frame"
                                                            : "guidance frame";
      Report("LAY004", record, value, [&] {
        return Cat("leads to byte ", at,
                   size == 0 ? Cat(", but the parcel has no ", frame)
                             : Cat("; the ", frame, " has ", Counted(size, "byte")));
      });
    } else if (const Record* const string =
                   kind == Subframe::kStrings ? StringEnteredAt(static_cast<uint64_t>(value.number))
                                              : nullptr) {
      Report("LAY008", record, value,
             [&] { return Inside(*string, static_cast<uint64_t>(value.number)); });
    }
  }

  // The string record that an offset leads into, if that is not at its start.
  const Record* StringEnteredAt(uint64_t word) {
    const Record* const string = declared_.StringOver(word);
    context_.Count(Subject::kDeclaredStringOffset, string != nullptr ? 1 : 0);
    return declared_.StringAt(word) == nullptr ? string : nullptr;
  }

  std::string Inside(const Record& string, uint64_t word) const {
    const uint64_t start = string.bytes.position() - guidance_.strings.position();
    return Cat("leads to byte ", word * 2, ", inside the string record that runs from byte ", start,
               " to ", start + string.bytes.size(), "; expected the start of a record");
  }

  void CheckImage(const Record& record, const DeclaredValue& value) {
    const Pattern& pattern = decoded_.pattern;
    if (!pattern.images_known || value.number < pattern.head_image)
      return context_.Skip(Unchecked::kDeclaredReferences);
    context_.Count(Subject::kDeclaredImage);
    if (std::ranges::binary_search(image_ids_, value.number)) return;
    Report("LAY005", record, value, [&] {
      return Cat("is image ", value.number, ", which the pattern frame does not hold; it has ",
                 image_ids_.empty() ? "none"
                                    : Cat(Counted(image_ids_.size(), "image"), ", from ID ",
                                          image_ids_.front(), " to ", image_ids_.back()));
    });
  }

  void CheckNode(const Record& record, const DeclaredValue& value) {
    if (guidance_.home == nullptr || value.is_elsewhere)
      return context_.Skip(Unchecked::kDeclaredReferences);
    context_.Count(Subject::kDeclaredNode);
    const auto stored = static_cast<uint32_t>(value.number);
    const RoadNode node = guidance_.classes.Find(*guidance_.home, stored);
    if (node.Exists()) return;
    Report("LAY006", record, value, [&] {
      const uint32_t links = guidance_.home->roads->LinkCount(guidance_.classes.IndexOf(stored));
      const bool has_link = node_info::kLink.Of(stored) < links;
      return Cat("is node ", NodeText(stored), ", which is not in the road frame: its ",
                 has_link ? Cat("link string has ", Counted(node.link->nodes, "node"))
                          : Cat("display class has ", Counted(links, "link string")),
                 ", numbered from 0");
    });
  }

  void CheckText(const Record& record, const DeclaredValue& value) {
    context_.Count(Subject::kDeclaredText);
    const std::span<const uint8_t> bytes = TextIn(record.bytes, value).bytes();
    const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    const TextEncoding& encoding = EncodingOf(*value.field, context_.format().text_encoding);
    if (has_malformed_text_ || IsValidIn(text, encoding)) return;
    has_malformed_text_ = declared_.lists[record.list].table == Declared::kNone;
    Report("LAY007", record, value, [&] {
      return Cat("is not valid ", encoding.name, ": \"", Decoded(text.substr(0, 80), encoding),
                 "\"");
    });
  }

  Context& context_;
  const Path& parcel_;
  const DecodedFrame& decoded_;
  const Guidance& guidance_;
  const Declared& declared_;
  std::vector<int64_t> image_ids_;
  bool has_malformed_text_ = false;  // A string gets one such finding.
};

}  // namespace

void CheckDeclared(Context& context, const Path& parcel, const DecodedFrame& decoded) {
  DeclaredJudge(context, parcel, decoded).Check();
}

}  // namespace kiwicheck
