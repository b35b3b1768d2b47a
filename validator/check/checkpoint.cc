#include "validator/check/checkpoint.h"

#include <algorithm>

#include "rules/support/status.h"
#include "validator/succession/survey.h"

namespace kiwicheck {

namespace {

std::optional<Position> PositionOf(const Baseline::Left& left) {
  if (left.section == nullptr) return std::nullopt;
  const Whereabouts where = Whereabouts::OfKey(left.key);
  const LevelGeometry* const level = left.section->key.geometry.Find(where.level);
  if (level == nullptr || !where.slot || !level->area.IsPossible()) return std::nullopt;
  return where.site ? level->PositionOf(where.site->place)
                    : level->CentreOf(Box::OfSlots(*where.slot));
}

// The rows of 16 bytes that hold the finding, at most four.
absl::Status AddExcerpt(const File& file, ListedFinding& finding) {
  if (finding.location.length == 0) return absl::OkStatus();
  finding.excerpt_offset = finding.location.offset / 16 * 16;
  const uint64_t rows =
      std::min<uint64_t>((finding.location.end() - finding.excerpt_offset + 15) / 16, 4);
  KIWI_ASSIGN_OR_RETURN(finding.excerpt, file.ReadUpTo(finding.excerpt_offset, rows * 16));
  return absl::OkStatus();
}

}  // namespace

Checkpoint::Checkpoint(GateOptions options, Baselines baselines)
    : gate_(std::move(options)), baselines_(std::move(baselines)) {
  if (baselines_.writer != nullptr) gate_.result().written = {baselines_.written_name};
  if (baselines_.known == nullptr) return;
  BaselineOutcome& outcome = gate_.result().baseline.emplace();
  outcome.name = baselines_.known->name();
  outcome.format = baselines_.known->format();
  for (const Baseline::Release& release : baselines_.known->releases())
    outcome.releases.insert(outcome.releases.end(), release.titles.begin(), release.titles.end());
}

void Checkpoint::StartInput(const InputIdentity& input, OpenedTarget* target, uint32_t jobs) {
  gate_.StartInput(input.paths);
  target_ = target;
  first_file_ = static_cast<uint32_t>(gate_.result().delivery.files.size());
  excuses_ = {};
  const Surveyor surveyor = [target, jobs](const SurveyRequest& request) {
    return target == nullptr ? Survey() : TakeSurvey(*target, jobs, request);
  };
  const auto matcher = [&](Baseline* baseline, std::optional<size_t> release) {
    return baseline == nullptr || !release
               ? nullptr
               : std::make_unique<BaselineMatcher>(*baseline, *release, input.geometry,
                                                   policy().match_within, surveyor);
  };
  matcher_ = matcher(baselines_.known.get(), input.in_baseline);
  replaced_matcher_ = matcher(baselines_.replaced.get(), input.in_replaced);
}

std::vector<RuleId> Checkpoint::AddFrame(std::span<const Finding> findings,
                                         const std::optional<Ground>& frame) {
  const auto matches_of = [&](BaselineMatcher* matcher) {
    return matcher != nullptr ? matcher->MatchAll(findings, frame)
                              : std::vector(findings.size(), Match::kNone);
  };
  const std::vector<Match> matches = matches_of(matcher_.get());
  const std::vector<Match> accepted =
      baselines_.replaced != nullptr ? matches_of(replaced_matcher_.get()) : matches;
  gate_.StartFrame();
  std::vector<RuleId> set_aside;
  for (size_t i = 0; i < findings.size(); ++i) {
    const Finding& finding = findings[i];
    auto [state, example] = gate_.Add(finding, matches[i]);
    // What the policy sets aside is not recorded, so that a waiver still expires.
    if (state == State::kOpen || state == State::kBaselined)
      Record(finding, accepted[i] != Match::kNone);
    if (state == State::kWaived || state == State::kBaselined) set_aside.push_back(finding.rule);
    if (state == State::kOpen) NoteOpen(finding, frame);
    if (example) List(finding, *example);
  }
  return set_aside;
}

void Checkpoint::Record(const Finding& finding, bool accepted) {
  std::optional<WrittenBaseline>& written = gate_.result().written;
  if (!written || !EntersBaselines(finding.rule)) return;
  baselines_.writer->Add(finding.rule, BaselineKeyOf(finding.path, finding.site), finding.marks);
  ++written->findings;
  written->newly_accepted += accepted ? 0 : 1;
}

void Checkpoint::NoteOpen(const Finding& finding, const std::optional<Ground>& frame) {
  if (baselines_.HasCounts()) excuses_.Note(finding, frame);
  if (frame) return;
  const Locus locus = finding.path.locus();
  if (locus.level && locus.parcel) MapToParcel(*locus.level, *locus.parcel, finding.rule, 1);
}

void Checkpoint::MapToParcel(int32_t level, GridPosition parcel, RuleId rule, uint64_t count) {
  if (!gate_.options().detailed || policy().severity[rule] < Severity::kWarning) return;
  Result& result = gate_.result();
  result.map.parcels[{result.inputs.size() - 1, level, parcel.row, parcel.column}].Add(rule, count);
}

void Checkpoint::List(const Finding& finding, ListedFinding& example) {
  const std::string key = BaselineKeyOf(finding.path, finding.site);
  example.key_hash = FingerprintOf(finding.rule, WithoutParcelOfPlace(key));
  if (target_ != nullptr)
    target_->Fail(AddExcerpt(*target_->members()[finding.location.file].file, example));
  example.location.file += first_file_;
  gate_.List(example, FingerprintOf(finding.rule, key));
}

void Checkpoint::AddLeft(const Baseline::Left& left, bool fixed, bool keep) {
  if (baselines_.known == nullptr || !EntersBaselines(left.rule)) return;
  if (left.rule->IsRequirement() && policy().RequirementOf(left.rule) == nullptr) fixed = false;
  if (LeftFinding* const listed = gate_.AddLeft(left.rule, left.count, fixed, keep))
    *listed = {left.rule,
               std::string(left.key),
               left.count,
               left.taken,
               FingerprintOf(left.rule, WithoutParcelOfPlace(left.key)),
               IsAlsoPath(left.key, baselines_.known->format()),
               left.section == nullptr ? "" : Cat(WithoutMachineFolders(left.section->key.path)),
               PositionOf(left)};
  if (keep) baselines_.known->Keep(left.entry);
}

size_t Checkpoint::EndInput(const Tally& tally, const ReleaseKey& key,
                            const std::vector<ParcelCounts>& parcels) {
  const CheckedInput& input = gate_.result().inputs.back();
  if (baselines_.writer != nullptr)
    baselines_.writer->EndRelease(
        key,
        Cat(input.title, input.title.empty() || input.data_version.empty() ? "" : ", ",
            input.data_version),
        parcels);
  target_ = nullptr;
  matcher_.reset();
  replaced_matcher_.reset();
  const size_t first = gate_.EndInput(tally);
  gate_.result().findings.SetRelease(first, key.identity);
  return first;
}

}  // namespace kiwicheck
