cmake_minimum_required(VERSION 3.16)
project(kiwi_fuzz_example CXX)

find_package(kiwicheck 0.4 REQUIRED)
add_executable(decoder_fuzzer decoder.cc)
target_compile_features(decoder_fuzzer PRIVATE cxx_std_17)
target_compile_options(decoder_fuzzer PRIVATE -g -O1 -fsanitize=address,fuzzer)
target_link_options(decoder_fuzzer PRIVATE -fsanitize=address,fuzzer)
target_link_libraries(decoder_fuzzer PRIVATE kiwicheck::mutator)

add_executable(print_values print_values.cc)
target_compile_features(print_values PRIVATE cxx_std_17)
target_compile_options(print_values PRIVATE -g -O1 -fsanitize=address)
target_link_options(print_values PRIVATE -fsanitize=address)
