// The kiwicorpus command.

#include <algorithm>
#include <charconv>
#include <csignal>
#include <exception>
#include <filesystem>
#include <iostream>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/command/disk_store.h"
#include "corpus/command/mutants.h"
#include "corpus/command/scoring.h"
#include "corpus/command/seeds.h"
#include "corpus/command/shapes.h"
#include "corpus/command/suite.h"
#include "corpus/faults/floods.h"
#include "corpus/writer/city.h"

namespace kiwicorpus {

namespace {

constexpr std::string_view kUsage = R"(Writes generated KIWI data.

usage: kiwicorpus release|parcel|guidance|pattern OUT [OPTION]...
       kiwicorpus city OUT [--seed N] [--change NAME]... [--harm NAME] [--varied]
       kiwicorpus suite FOLDER      a conformance suite for any decoder, with manifest.json
       kiwicorpus score SUITE [--only FOLDER]... [--timeout SECONDS] [--report FORMAT=FILE]...
                        -- COMMAND...
                                    run a decoder on the suite: {} is a case's file, and {kind} its
                                    kind. Status 0 means accepted, and 1 rejected. FORMAT is text,
                                    json or junit; the default timeout is 10
       kiwicorpus mutate FILE --out FOLDER [--seed N] [--count N] [--kind KIND] [--policy FILE]
                                    mutants of a release or a frame; default: 100, with seed 1
       kiwicorpus seeds FOLDER      the fuzz targets' seeds
       kiwicorpus samples FOLDER    the sample release and its faulty twin
       kiwicorpus faults            each rule's code, and the smallest kind that can hold its fault
       kiwicorpus bugs              each bug for --bug, and the cause that a report should name

OUT is a folder for a release, and a file for a frame.

  --seed N        default: 1
  --parcels N     parcels with route guidance; default: the shape's
  --shape NAME    see below; default: sample
  --fault CODE    plant the rule's fault; may be repeated for a release
  --legal CODE    plant the nearest legal value instead
  --bug NAME      plant a compiler's mistake all over a release; give it twice for two
  --reach NAME    the parcels that have it: all, every-third or first-third; default: all
  --reading NAME  write the format as another reading has it; may be repeated: pattern-second,
                  table-offsets, image-offsets, segment-001, class-codes, outside-of-record,
                  fixed-header, one-way-reversed, own-bit (0x0002 in every record's flags),
                  pattern-extended, and order=LETTERS with g, s, h, p and o for guidance, strings,
                  shapes, pattern and opaque sub-frames
  --numbering N   renumber the link strings, as a new compile does; default: 0
  --west DEGREES  the area's west edge, from 0 to 359 east; default: 139
  --split         a 4,096-byte ALLDATA.KWI that names PARCEL.KWI

A city has known faults, which stay where they are in each of its successors.
  --change NAME   a harmless change: roads-moved, nodes-inserted, renumbered, divided, joined,
                  names-inserted, images-inserted, area-grown, names-swapped, images-shared
  --harm NAME     what a gate must catch: new-error, repeated-error, lost-block, lost-signs,
                  lost-nodes, lost-images; with --varied also lost-tables, lost-routes, lost-shapes,
                  one-text, no-distances, black-colors, fault-next-door, other-picture
  --varied        with other tables, route arrows, roundabouts, loops, forks and parallel roads
Shapes:
)";

struct Request {
  ReleaseShape shape = ReleaseShapes()[0];
  std::vector<Planting> plantings;
  const Bug* bug = nullptr;
  const Bug* second_bug = nullptr;
  Reach reach = Reach::kAll;
};

uint64_t Number(std::string_view text, uint64_t least, uint64_t most) {
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error == std::errc() && end == text.end() && value >= least && value <= most) return value;
  throw std::invalid_argument("expected a number from " + Decimal(least) + " to " + Decimal(most));
}

Planting PlantingOf(std::string_view code, bool bad, Kind kind) {
  const Fault* const fault = FindFault(code);
  if (fault == nullptr)
    throw std::invalid_argument("unknown rule code; `kiwicorpus faults` lists them");
  if (!fault->FitsIn(kind))
    throw std::invalid_argument(std::string(code) + " needs the kind " +
                                std::string(NameOf(fault->kind)));
  return {fault, bad};
}

const ReleaseShape& ShapeNamed(std::string_view name) {
  for (const ReleaseShape& shape : ReleaseShapes()) {
    if (shape.name == name) return shape;
  }
  throw std::invalid_argument("unknown shape; see --help");
}

void Choose(std::string_view name, FrameForm& form) {
  Readings& readings = form.readings;
  if (name == "pattern-second") name = "order=gpsh";
  if (name.starts_with("order=")) {
    readings.order = name.substr(name.find('=') + 1);
    const auto repeats = [&readings](char kind) {
      return std::ranges::count(readings.order, kind) > 1;
    };
    if (readings.order.empty() || readings.order.size() > 15 ||
        readings.order.find_first_not_of("gshpo") != std::string::npos ||
        std::ranges::any_of(std::string_view("gshp"), repeats))
      throw std::invalid_argument(
          "an order has 1 to 15 of the letters g, s, h, p and o, and only o may repeat");
    form.basic = static_cast<uint32_t>(readings.order.size());
    return;
  }
  if (name == "pattern-extended") {
    std::ranges::replace(readings.order, 'p', 'o');
    readings.extended_pattern = form.extended++;
    return;
  }
  if (name == "own-bit") {
    readings.own_flags = 2;
    return;
  }
  const std::pair<std::string_view, bool Readings::*> flags[] = {
      {"table-offsets", &Readings::offsets_from_record},
      {"image-offsets", &Readings::images_from_pattern},
      {"segment-001", &Readings::segment_001},
      {"fixed-header", &Readings::fixed_header},
      {"one-way-reversed", &Readings::one_way_reversed},
      {"class-codes", &Readings::classes_as_codes},
      {"outside-of-record", &Readings::outside_of_record}};
  const auto* const flag =
      std::ranges::find(flags, name, [](const auto& pair) { return pair.first; });
  if (flag == std::end(flags)) throw std::invalid_argument("unknown reading; see --help");
  readings.*flag->second = true;
}

Request Parse(Kind kind, std::span<const std::string_view> words) {
  Request request;
  const auto shape = std::ranges::find(words, "--shape");
  if (words.end() - shape >= 2) request.shape = ShapeNamed(shape[1]);
  Recipe& recipe = request.shape.recipe;
  recipe.kind = kind;
  for (size_t i = 0; i < words.size(); ++i) {
    const std::string_view flag = words[i];
    if (flag == "--split") {
      recipe.split = true;
    } else if (++i == words.size()) {
      throw std::invalid_argument("the last option is unknown or lacks its value; see --help");
    } else if (flag == "--seed") {
      recipe.seed = Number(words[i], 0, UINT64_MAX);
    } else if (flag == "--reading") {
      Choose(words[i], recipe.form);
    } else if (flag == "--bug") {
      const auto bug = std::ranges::find(AllBugs(), words[i], &Bug::name);
      if (bug == AllBugs().end())
        throw std::invalid_argument("unknown bug; `kiwicorpus bugs` lists them");
      if (request.bug != nullptr &&
          (request.second_bug != nullptr || request.bug->plant == nullptr || bug->plant == nullptr))
        throw std::invalid_argument("--bug may be given twice, but not with other-roads");
      (request.bug == nullptr ? request.bug : request.second_bug) = &*bug;
    } else if (flag == "--reach") {
      const auto* const reach = std::ranges::find(kReachNames, words[i]);
      if (reach == kReachNames.end()) throw std::invalid_argument("unknown reach; see --help");
      request.reach = static_cast<Reach>(reach - kReachNames.begin());
    } else if (flag == "--numbering") {
      recipe.numbering = Number(words[i], 0, UINT32_MAX);
    } else if (flag == "--west") {
      const auto west = static_cast<int>(Number(words[i], 0, 359));
      recipe.area[2] = (west + 180) % 360 - 180;
      recipe.area[3] = (west + 181) % 360 - 180;
    } else if (flag == "--parcels") {
      recipe.parcels = static_cast<uint32_t>(Number(words[i], 1, 200'000));
    } else if (flag == "--fault" || flag == "--legal") {
      request.plantings.push_back(PlantingOf(words[i], flag == "--fault", kind));
    } else if (flag != "--shape") {
      throw std::invalid_argument("unknown option; see --help");
    }
  }
  if (request.shape.planted &&
      (kind != Kind::kRelease || request.bug != nullptr || !request.plantings.empty()))
    throw std::invalid_argument("this shape is a release, and takes no fault and no bug");
  if (request.bug != nullptr &&
      (kind != Kind::kRelease || !request.plantings.empty() || request.shape.aim != Aim::kNone))
    throw std::invalid_argument("a bug needs a release that has no other fault");
  if (kind != Kind::kRelease && request.plantings.size() > 1)
    throw std::invalid_argument("a lone frame takes one fault");
  if (!request.plantings.empty() && recipe.form.basic < 4)
    throw std::invalid_argument("this shape has no pattern frames, and takes no fault");
  if (request.shape.aim != Aim::kNone && (kind != Kind::kRelease || recipe.split ||
                                          recipe.parcels > 2048 || !request.plantings.empty()))
    throw std::invalid_argument(
        "this shape is a release in one file, of at most 2048 parcels, and takes no fault");
  return request;
}

void Make(const std::filesystem::path& out, const Request& request) {
  const Recipe& recipe = request.shape.recipe;
  DiskStore store(recipe.kind == Kind::kRelease ? out / kFileNames[0] : out);
  if (request.bug != nullptr) {
    WriteFlood(store, recipe, *request.bug, request.reach, request.second_bug);
  } else if (const std::optional<Fault>& fault = request.shape.planted) {
    Write(store, recipe,
          std::vector<Planting>((recipe.parcels + 1) / 2, {&*fault, !fault->code.empty()}));
  } else {
    TakeAim(store, recipe, Write(store, recipe, request.plantings).written, request.shape.aim);
  }
  store.Commit();
}

void MakeCity(const std::filesystem::path& out, std::span<const std::string_view> options) {
  City city;
  std::vector<std::string_view> words(options.begin(), options.end());
  city.varied = std::erase(words, "--varied") > 0;
  if (words.size() % 2 != 0)
    throw std::invalid_argument("the last option lacks its value; see --help");
  for (size_t i = 0; i < words.size(); i += 2) {
    const auto* const change = std::ranges::find(kChangeNames, words[i + 1]);
    const auto* const harm = std::ranges::find(kHarmNames, words[i + 1]);
    if (words[i] == "--seed") {
      city.seed = Number(words[i + 1], 0, UINT64_MAX);
    } else if (words[i] == "--change" && change != kChangeNames.end()) {
      city.changes.set(static_cast<size_t>(change - kChangeNames.begin()));
    } else if (words[i] == "--harm" && harm != kHarmNames.end()) {
      city.harm = static_cast<Harm>(harm - kHarmNames.begin());
    } else {
      throw std::invalid_argument("unknown option or value for a city; see --help");
    }
  }
  if (city.harm >= Harm::kLostTables && !city.varied)
    throw std::invalid_argument("that harm needs --varied, here and for the earlier city");
  DiskStore store(out / kFileNames[0]);
  WriteCity(store, city);
  store.Commit();
}

MutantRequest MutantsOf(std::string_view file, std::span<const std::string_view> words) {
  MutantRequest request = {file};
  if (words.size() % 2 != 0)
    throw std::invalid_argument("the last option lacks its value; see --help");
  for (size_t i = 0; i < words.size(); i += 2) {
    if (words[i] == "--seed") {
      request.seed = Number(words[i + 1], 0, UINT64_MAX);
    } else if (words[i] == "--count") {
      request.count = Number(words[i + 1], 1, 1'000'000);
    } else if (words[i] == "--out") {
      request.folder = words[i + 1];
    } else if (words[i] == "--policy") {
      request.policy = words[i + 1];
    } else if (words[i] == "--kind" && std::ranges::count(kKindNames, words[i + 1]) > 0) {
      request.kind = words[i + 1];
    } else {
      throw std::invalid_argument("unknown option or kind for mutate; see --help");
    }
  }
  if (request.folder.empty()) throw std::invalid_argument("mutate needs --out FOLDER");
  return request;
}

void MakeSamples(const std::filesystem::path& folder) {
  Request request;
  for (const bool bad : {false, true}) {
    request.plantings.clear();
    for (const char* code : {"VEC011", "TWD005", "IMG011", "GUI007", "VEC014", "REF001", "EXT003"})
      request.plantings.push_back({FindFault(code), bad});
    request.shape.recipe.data_version = bad ? "2026.2" : "2026.1";
    Make(folder / (bad ? "faulty" : "release"), request);
  }
}

void Dispatch(std::span<const std::string_view> words) {
  const std::string_view command = words.empty() ? "" : words[0];
  const auto* const kind = std::ranges::find(kKindNames, command);
  if (std::ranges::count(words, "--help") > 0) {
    std::cout << kUsage;
    for (const ReleaseShape& shape : ReleaseShapes())
      std::cout << "  " << shape.name << std::string(20 - shape.name.size(), ' ')
                << shape.description << "\n";
  } else if (command == "faults" && words.size() == 1) {
    for (const Fault& fault : AllFaults())
      std::cout << fault.code << " " << NameOf(fault.kind) << "\n";
  } else if (command == "bugs" && words.size() == 1) {
    for (const Bug& bug : AllBugs())
      std::cout << bug.name << " " << (bug.cause.empty() ? "none" : bug.cause) << "\n";
  } else if (command == "city" && words.size() >= 2 && !words[1].starts_with("--")) {
    MakeCity(words[1], words.subspan(2));
  } else if (command == "samples" && words.size() == 2) {
    MakeSamples(words[1]);
  } else if (command == "seeds" && words.size() == 2) {
    for (const Seed& seed : Seeds())
      WriteFile(std::filesystem::path(words[1]) / seed.path, seed.bytes);
  } else if (command == "suite" && words.size() == 2 && !words[1].starts_with("--") &&
             !words[1].empty()) {
    MakeSuite(words[1]);
  } else if (command == "mutate" && words.size() >= 2 && !words[1].starts_with("--")) {
    MakeMutants(MutantsOf(words[1], words.subspan(2)));
  } else if (kind != std::end(kKindNames) && words.size() >= 2 && !words[1].starts_with("--")) {
    Make(words[1], Parse(static_cast<Kind>(kind - std::begin(kKindNames)), words.subspan(2)));
  } else {
    throw std::invalid_argument("expected a command and its output; see --help");
  }
}

}  // namespace

}  // namespace kiwicorpus

int main(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file sizes then gives an error like any other.
  try {
    const std::vector<std::string_view> words(argv + 1, argv + argc);
    const auto own_end = std::ranges::find(words, "--");
    if (!words.empty() && words[0] == "score" &&
        std::find(words.begin(), own_end, "--help") == own_end)
      return kiwicorpus::ScoreCommand(std::span(words).subspan(1));
    kiwicorpus::Dispatch(words);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "kiwicorpus: " << error.what() << "\n";
    return 2;
  }
}
