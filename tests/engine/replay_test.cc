// The fuzz targets that need more than the decoder.
#include "tests/replay.h"

namespace kiwicheck {

namespace {

INSTANTIATE_TEST_SUITE_P(
    Corpus, Replay,
    testing::Values(
        NamedTarget{"reports", fuzz::FuzzReports}, NamedTarget{"policy", fuzz::FuzzPolicy},
        NamedTarget{"baseline", fuzz::FuzzBaseline}, NamedTarget{"inspect", fuzz::FuzzInspect},
        NamedTarget{"advice", fuzz::FuzzAdvice}, NamedTarget{"pages", fuzz::FuzzPages},
        NamedTarget{"diff", fuzz::FuzzDiff}, NamedTarget{"gate", fuzz::FuzzGate},
        NamedTarget{"quarters", fuzz::FuzzQuarters}, NamedTarget{"pictures", fuzz::FuzzPictures},
        NamedTarget{"requirement", fuzz::FuzzRequirement},
        NamedTarget{"layouts", fuzz::FuzzLayouts}, NamedTarget{"container", fuzz::FuzzContainer}),
    NameOfTarget);

}  // namespace

}  // namespace kiwicheck
