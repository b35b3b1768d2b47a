/* Changes KIWI data at the edges of its fields, for fuzzing a decoder. Link with -lkiwimutator.
   A libFuzzer target and AFL++ need only the library, not this header. */

#ifndef KIWICHECK_MUTATOR_H_
#define KIWICHECK_MUTATOR_H_

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Makes one change to the `size` bytes at `data`, which has room for `max_size`, and returns the
   new size. The same arguments give the same bytes, and any thread may call it.
   `kind` is "release", "parcel", "guidance" or "pattern". Anything else, or NULL, means the kind
   that the bytes are most like. */
__attribute__((visibility("default"))) size_t kiwi_mutate(uint8_t* data, size_t size,
                                                          size_t max_size, const char* kind,
                                                          uint64_t seed);

/* Makes later mutations also change the fields of the layouts that a policy declares. Call it
   before any thread mutates. It returns 1, or 0 with a message in the `error_size` bytes at
   `error`. The hooks for libFuzzer and AFL++ call it with the path in KIWI_MUTATOR_POLICY. */
__attribute__((visibility("default"))) int kiwi_mutator_use_policy(const char* path, char* error,
                                                                   size_t error_size);

#ifdef __cplusplus
}
#endif

#endif /* KIWICHECK_MUTATOR_H_ */
