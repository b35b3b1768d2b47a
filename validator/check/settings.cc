#include "validator/check/settings.h"

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "rules/policy/policy_reader.h"
#include "validator/check/run.h"
#include "validator/input/descriptor.h"
#include "validator/input/disk_file.h"
#include "validator/tables/vetting.h"

namespace kiwicheck {

namespace {

class ScratchFile : public Scratch::File {
 public:
  explicit ScratchFile(std::string folder) : folder_(std::move(folder)) {}

  absl::StatusOr<uint64_t> Append(std::string_view bytes) override {
    if (spool_ == nullptr) {
      KIWI_ASSIGN_OR_RETURN(spool_, Spool::Create(folder_));
    }
    KIWI_RETURN_IF_ERROR(
        spool_->Append({reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()}));
    return spool_->size() - bytes.size();
  }
  absl::Status Read(uint64_t offset, std::span<char> out) override {
    return spool_->Read(offset, {reinterpret_cast<uint8_t*>(out.data()), out.size()});
  }

 private:
  std::string folder_;
  std::shared_ptr<Spool> spool_;
};

// Null if the file holds no baseline, or the one that the run reads anyway.
std::shared_ptr<Baseline> LoadReplaced(const std::string& path, const SettingsFiles& files,
                                       const GateOptions& options) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (InheritedDescriptor(path) >= 0 || !fs::is_regular_file(path, error) ||
      fs::is_empty(path, error) || (files.baseline && fs::equivalent(path, *files.baseline, error)))
    return nullptr;
  // Writing it anew is the way out for one that is damaged.
  return LoadBaseline(path, options).value_or(nullptr);
}

}  // namespace

absl::StatusOr<std::shared_ptr<Baseline>> LoadBaseline(const std::string& path,
                                                       const GateOptions& options,
                                                       const std::stop_token& stop) {
  KIWI_ASSIGN_OR_RETURN(const ReadPiece read, OpenInPieces(path, stop));
  KIWI_ASSIGN_OR_RETURN(Baseline baseline,
                        Baseline::Read(path, read, options.policy->rules, options.scratch));
  return std::make_shared<Baseline>(std::move(baseline));
}

std::shared_ptr<Scratch> MakeScratch(const std::string& folder) {
  return std::make_shared<Scratch>(std::make_unique<ScratchFile>(folder));
}

absl::StatusOr<GateOptions> LoadPolicy(const SettingsFiles& files, const IntakeOptions& intake) {
  GateOptions options;
  options.scratch = MakeScratch(intake.temporary_folder);
  options.today = Today();
  Policy policy;
  if (files.policy) {
    KIWI_ASSIGN_OR_RETURN(const std::string bytes,
                          ReadSmallFile(*files.policy, kMaxPolicyBytes, intake.watch.stop));
    KIWI_ASSIGN_OR_RETURN(policy, ReadPolicy(*files.policy, bytes));
    KIWI_RETURN_IF_ERROR(VetRequirements(policy));
  }
  policy.fail_on = files.fail_on.value_or(policy.fail_on);
  options.policy = std::make_shared<const Policy>(std::move(policy));
  return options;
}

absl::StatusOr<Settings> LoadSettings(const SettingsFiles& files, const IntakeOptions& intake) {
  Settings settings;
  KIWI_ASSIGN_OR_RETURN(settings.gate, LoadPolicy(files, intake));
  const GateOptions& options = settings.gate;
  if (files.baseline) {
    KIWI_ASSIGN_OR_RETURN(settings.baselines.known,
                          LoadBaseline(*files.baseline, options, intake.watch.stop));
    // The baseline may add the codes of requirements that the policy no longer has.
    auto policy = std::make_shared<Policy>(*options.policy);
    policy->rules = settings.baselines.known->rules();
    settings.gate.policy = std::move(policy);
  }
  if (files.write_baseline) {
    settings.baselines.RecordAs(*files.write_baseline, options.scratch);
    settings.baselines.replaced = LoadReplaced(*files.write_baseline, files, options);
  }
  return settings;
}

}  // namespace kiwicheck
