#include "rules/policy/format_reader.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/suggest.h"

namespace kiwicheck {
namespace {

// Reads one table on top of what it has read before.
class FormatReader {
 public:
  explicit FormatReader(const TomlReader& reader) : reader_(reader) {}

  // `other_key` is for the caller to read.
  absl::StatusOr<FormatOptions> Read(const toml::table& table, std::string_view other_key) {
    Names known = {"basic_frames", "extended_frames", "text_encoding", "own_bits", other_key};
    for (const FormatKey& key : FormatKeys()) known.push_back(key.name);
    KIWI_RETURN_IF_ERROR(reader_.OnlyKeys(table, known));
    for (const FormatKey& key : FormatKeys()) {
      if (!table.contains(key.name)) continue;
      KIWI_ASSIGN_OR_RETURN(const size_t value, reader_.Choice(table.at(key.name), key.values));
      key.set(format_, value);
    }
    if (const toml::node* node = table.get("text_encoding")) {
      KIWI_ASSIGN_OR_RETURN(format_.text_encoding, ReadEncoding(reader_, *node));
    }
    if (const toml::node* node = table.get("own_bits")) KIWI_RETURN_IF_ERROR(ReadOwnBits(*node));
    KIWI_RETURN_IF_ERROR(ReadSubframes(table));
    return format_;
  }

 private:
  absl::StatusOr<std::vector<Subframe>> ListOf(const toml::node& node, std::string_view key,
                                               const Names& allowed, size_t least) const {
    const toml::array* list = node.as_array();
    if (list == nullptr || list->size() < least || list->size() > Subframes().size())
      return reader_.At(node, key, " must list up to ", Subframes().size(),
                        " of: ", Joined(allowed, ", "));
    std::vector<Subframe> frames;
    for (const toml::node& entry : *list) {
      KIWI_ASSIGN_OR_RETURN(const size_t index, reader_.Choice(entry, allowed));
      const auto frame = static_cast<Subframe>(std::ranges::find(kSubframeNames, allowed[index]) -
                                               kSubframeNames.begin());
      if (frame != Subframe::kOpaque && std::ranges::count(frames, frame) > 0)
        return reader_.At(entry, key, " lists \"", allowed[index], "\" twice");
      frames.push_back(frame);
    }
    return frames;
  }

  absl::Status ReadSubframes(const toml::table& table) {
    const toml::node* const basic = table.get("basic_frames");
    const toml::node* const extended = table.get("extended_frames");
    if (basic != nullptr) {
      KIWI_ASSIGN_OR_RETURN(basic_, ListOf(*basic, "basic_frames",
                                           {kSubframeNames.begin(), kSubframeNames.end()}, 1));
    }
    if (extended != nullptr) {
      KIWI_ASSIGN_OR_RETURN(const std::vector<Subframe> listed,
                            ListOf(*extended, "extended_frames", {"opaque", "pattern"}, 0));
      std::ranges::copy(listed, (format_.extended_frames = {}).begin());
    }
    if (std::ranges::count(basic_, Subframe::kPattern) > 0 &&
        std::ranges::count(format_.extended_frames, Subframe::kPattern) > 0)
      return reader_.At(
          extended != nullptr ? *extended : *basic,
          "basic_frames and extended_frames both list \"pattern\"; take it out of one");
    format_.basic_frames = Completed(basic_, format_.extended_frames);
    return absl::OkStatus();
  }

  absl::Status ReadOwnBits(const toml::node& node) {
    if (!node.is_table())
      return reader_.At(node, "own_bits must give rules their bits, such as { GUI003 = 0x0002 }");
    format_.own_bits.clear();
    for (const auto& [key, value] : *node.as_table()) {
      const std::optional<RuleId> rule = BuiltInRules().Find(key.str());
      if (!rule) return reader_.At(key, BuiltInRules().Unknown(key.str()));
      const uint64_t reserved = (*rule)->ReservedBits();
      if (reserved == 0)
        return reader_.At(
            key, (*rule)->code,
            " is not about the reserved bits of one word, so own_bits cannot name it");
      const auto bits = static_cast<uint64_t>(value.is_integer() ? value.as_integer()->get() : -1);
      if ((bits & ~reserved) != 0)
        return reader_.At(value, "own_bits of ", (*rule)->code,
                          " must be a number with no other bits than ", Hex(reserved),
                          ", the reserved bits of the ", (*rule)->traits.repair.word);
      if (bits != 0) format_.own_bits[*rule] |= bits;
    }
    return absl::OkStatus();
  }

  const TomlReader& reader_;
  FormatOptions format_;
  std::vector<Subframe> basic_;  // As it is written.
};

}  // namespace

absl::StatusOr<TextEncoding> ReadEncoding(const TomlReader& reader, const toml::node& node) {
  const std::string name = node.value_or(std::string());
  if (const std::optional<TextEncoding> encoding = TextEncoding::Named(name)) return *encoding;
  const std::string hint = DidYouMean(name, {"auto", "utf-8", "shift-jis", "iso-8859-1"});
  return reader.At(
      node, "unknown encoding \"", name.substr(0, 80), "\"",
      hint.empty() ? "; give \"auto\", or a name that `iconv -l` lists, in quotes" : hint);
}

absl::Status ReadFormats(TomlReader& reader, const toml::table& table, Policy& policy) {
  FormatReader of_all(reader);
  KIWI_ASSIGN_OR_RETURN(policy.format, of_all.Read(table, "release"));
  KIWI_ASSIGN_OR_RETURN(
      const auto releases,
      reader.TablesOf(table.get("release"), "release's readings", "format.release"));
  for (const toml::table* entry : releases) {
    ReleaseFormat& release = policy.release_formats.emplace_back();
    KIWI_ASSIGN_OR_RETURN(release.format, FormatReader(of_all).Read(*entry, "match"));
    KIWI_ASSIGN_OR_RETURN(const std::string pattern,
                          reader.TextOf(*entry, "[[format.release]]", "match"));
    KIWI_ASSIGN_OR_RETURN(release.match, reader.Compile(entry->at("match"), pattern));
  }
  return absl::OkStatus();
}

}  // namespace kiwicheck
