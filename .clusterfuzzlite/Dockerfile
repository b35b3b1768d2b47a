# The default base image is too old for C++20 and these libraries.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
COPY . $SRC/kiwicheck
WORKDIR $SRC/kiwicheck
RUN apt-get update && \
    awk '$1 == "build" || $1 == "static" { $1 = ""; print }' .dev/packages.txt | \
    xargs apt-get install -y --no-install-recommends
COPY .clusterfuzzlite/build.sh $SRC/
