// The decoder, with layouts that are taken from the input.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include "absl/status/statusor.h"
#include "fuzz/known_layouts.h"
#include "fuzz/targets.h"
#include "rules/policy/policy_reader.h"
#include "validator/decode/release/lone_frame.h"
#include "validator/inspect/show/field_text.h"

namespace kiwicheck::fuzz {
namespace {

// Reads each field as `show` does, which traps if one lies outside its record.
struct FieldReader : Observer {
  void OnRecord(const Path& /*path*/, const Layout& /*layout*/, const ByteView& /*bytes*/,
                const std::optional<uint64_t>& /*base*/) override {}
  void OnDeclared(const Path& /*path*/, const DeclaredLayout& /*layout*/, const ByteView& bytes,
                  std::span<const DeclaredValue> values) override {
    Require(!bytes.empty(), "a declared record takes a byte");
    FieldsOf(bytes, values, encoding, std::nullopt);
    ++records;
  }

  TextEncoding encoding;
  uint64_t records = 0;
};

}  // namespace

// A policy, a zero byte, and a route guidance frame.
void FuzzLayouts(Input input) {
  const size_t end = std::min(TextOf(input).find('\0'), input.size());
  const Input frame = input.subspan(std::min(end + 1, input.size()));
  DecodedFrame decoded;
  Context plain;
  CheckLoneFrame(plain, FrameKind::kParcel, ByteView(frame), decoded);
  CompareTowardNames(decoded.BytesOf(Subframe::kGuidance).bytes());
  CompareShapes(decoded.BytesOf(Subframe::kPattern).bytes());

  const absl::StatusOr<Policy> policy = ReadPolicy("p", TextOf(input.first(end)));
  if (!policy.ok())
    return Require(Why(policy.status()).starts_with("p:"), "a mistake has its line");
  KeptFindings kept;
  FieldReader fields;
  fields.encoding = policy->format.text_encoding;
  Context context(policy->format, {&kept, &fields});
  CheckLoneFrame(context, FrameKind::kParcel, ByteView(frame), decoded);
  Require(context.tally().CoveredBytes() == frame.size(), "coverage adds up");
  Require(fields.records <= 8 * frame.size(), "the work follows the bytes");
  for (const Finding& finding : kept.findings)
    Require(finding.location.end() <= frame.size() && !finding.Text().empty() &&
                (finding.rule->basis != Basis::kDeclared ||
                 context.tally().SubjectsOf(finding.rule) > 0),
            "a finding lies in the input, and has a subject");
}

}  // namespace kiwicheck::fuzz
