#include "validator/check/description.h"

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/input/checksum.h"
#include "validator/input/disk_file.h"
#include "validator/succession/release_key.h"

namespace kiwicheck {

namespace {

// The folders above an input.
std::string_view Above(std::string_view given) {
  return FolderOf(given.substr(0, given.find_last_not_of('/') + 1));
}

}  // namespace

Describer::Describer(Result& result, const std::vector<Target>& targets, Options options)
    : result_(result), options_(options) {
  result.delivery.with_checksums = options.holder_checksums;
  std::vector<const Intake*> intakes;
  std::vector<std::string_view> given;
  for (const Target& target : targets) {
    if (!labels_.try_emplace(target.intake.get()).second) continue;
    intakes.push_back(target.intake.get());
    given.emplace_back(target.given);
  }
  const std::vector<std::string_view> ends = DistinctEnds(given);
  const std::multiset<std::string_view> all(ends.begin(), ends.end());
  for (size_t i = 0; i < intakes.size(); ++i)
    labels_[intakes[i]] = {all.count(ends[i]) > 1 ? Cat("input ", i + 1, ": ") : "",
                           Cat(given[i].substr(0, given[i].size() - ends[i].size()))};
}

std::string Describer::Shown(const std::string& path) const {
  return DecodedPath(path, result_.policy->format.text_encoding);
}

std::string Describer::Short(const Target& target, const std::string& path) const {
  const auto& [label, above] = labels_.at(target.intake.get());
  return label + Shown(path.substr(path.starts_with(above) ? above.size() : 0));
}

absl::Status Describer::DescribeDelivery(const Target& target) {
  for (const auto& [path, size] : target.intake->unopened())
    result_.delivery.unopened[Shown(target.prefix + path)] = size;
  for (const Found& found : target.intake->found()) {
    const std::string path = found.path.empty() ? target.given : target.prefix + found.path;
    FoundItem& item = result_.delivery.found.emplace_back(
        FoundItem{Shown(path), Short(target, path), found.what, found.releases, found.skipped, ""});
    if (!options_.holder_checksums || found.file == nullptr) continue;
    KIWI_ASSIGN_OR_RETURN(item.sha256, Sha256(*found.file, target.intake->watch()));
  }
  return absl::OkStatus();
}

absl::Status Describer::Describe(const OpenedTarget& opened) {
  const Target& target = opened.target();
  if (std::exchange(delivery_, target.intake.get()) != target.intake.get())
    KIWI_RETURN_IF_ERROR(DescribeDelivery(target));
  const ReleaseIdentity& identity = opened.plan().identity;
  const TextEncoding& encoding = opened.format().text_encoding;
  CheckedInput& input = result_.inputs.back();
  input.name = Shown(target.prefix + target.member);
  input.short_name = Short(target, target.prefix + target.member);
  input.kind = kInputKindNames[static_cast<size_t>(target.kind)];
  input.container = target.container;
  input.format = opened.format();
  // An absolute path would tell of the machine, and work on no other.
  input.argument_is_cut = target.given.starts_with('/');
  input.argument =
      Shown(target.given.substr(input.argument_is_cut ? Above(target.given).size() : 0));
  input.is_piped = target.given == "standard input" || InheritedDescriptor(target.given) >= 0;
  input.is_folder = target.holder_on_disk.empty() && target.prefix + target.member != target.given;
  input.one_of_several = target.one_of_several;
  input.shares_its_file = target.shares_its_file;
  input.identity = KeyOf(opened, false).identity;
  input.title = Decoded(identity.title, encoding);
  input.format_version = Decoded(identity.format_version, encoding);
  input.data_version = Decoded(identity.data_version, encoding);
  input.media_version = Decoded(identity.media_version, encoding);
  const std::string& holder = target.holder_on_disk;
  for (const OpenedTarget::Member& member : opened.members()) {
    const std::string path = target.prefix + member.path;
    result_.delivery.unopened.erase(Shown(path));
    input.files.push_back(static_cast<uint32_t>(result_.delivery.files.size()));
    result_.delivery.files.push_back(
        {Shown(options_.several_paths ? path : member.path),
         options_.several_paths ? Short(target, path) : Shown(member.path),
         holder.empty() ? path : holder, holder.empty() ? "" : path.substr(holder.size() + 1),
         member.file->size(), "", Shown(member.path)});
    if (!options_.file_checksums) continue;
    KIWI_ASSIGN_OR_RETURN(result_.delivery.files.back().sha256,
                          Sha256(*member.file, opened.watch()));
  }
  return absl::OkStatus();
}

void Describer::MapParcels(const ReleasePlan& plan, const std::vector<ParcelCounts>& census,
                           const std::vector<ParcelCounts>& lost) {
  const auto input = static_cast<uint32_t>(result_.inputs.size() - 1);
  for (const Level& level : plan.levels)
    result_.map.levels.try_emplace({input, level.number}, level);
  for (const std::vector<ParcelCounts>* parcels : {&census, &lost}) {
    for (const ParcelCounts& parcel : *parcels) {
      if (!parcel.HasGuidance() || !result_.map.levels.contains({input, parcel.level})) continue;
      MappedParcel& mapped = result_.map.parcels[{input, parcel.level, parcel.row, parcel.column}];
      mapped.columns = parcel.columns;
      mapped.rows = parcel.rows;
      (parcels == &lost ? mapped.lost : mapped.has_guidance) = true;
    }
  }
}

}  // namespace kiwicheck
