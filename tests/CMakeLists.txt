find_package(GTest REQUIRED)
include(GoogleTest)

function(kiwicheck_tests name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cc)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE ${ARGN} GTest::gtest_main)
  target_compile_definitions(${name} PRIVATE KIWICHECK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Optimising a test costs more time than it saves. Fortifying would then only draw a warning.
  target_compile_options(${name} PRIVATE -O0 -U_FORTIFY_SOURCE)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
    PROPERTIES LABELS ${folder})
endfunction()

kiwicheck_tests(decoder_tests decoder kiwicheck_fuzz_decoder)
if(KIWICHECK_DECODER_ONLY)
  return()
endif()
kiwicheck_tests(gate_tests gate kiwicheck_engine kiwicheck_corpus)
kiwicheck_tests(engine_tests engine kiwicheck_fuzz kiwicheck_library)
kiwicheck_tests(thread_tests threads kiwicheck_engine kiwicheck_corpus)
# It replaces malloc, as a sanitizer does.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  kiwicheck_tests(allocation_tests allocation kiwicheck_library kiwicheck_corpus)
endif()

# The distribution's Python is the one that has its jsonschema package.
find_program(KIWICHECK_PYTHON python3 HINTS /usr/bin)
file(GLOB command_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(file ${command_tests})
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME cli.${name} COMMAND ${KIWICHECK_PYTHON} -B -m unittest --verbose ${name}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli.${name} PROPERTIES
    ENVIRONMENT KIWICHECK_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY} SKIP_REGULAR_EXPRESSION "OK \\(skipped")
endforeach()

# Built here so that the compiler's and clang-tidy's checks see it.
add_executable(library_example ${PROJECT_SOURCE_DIR}/docs/example/example.cc)
target_link_libraries(library_example PRIVATE kiwicheck_library)

find_program(KIWICHECK_ABIDIFF abidiff)
foreach(version 0.1 0.2 0.3)
  configure_file(data/header-${version}.txt ${version}/kiwicheck/kiwicheck.h COPYONLY)
  add_executable(program_${version} compatibility/old_program.cc)
  target_include_directories(program_${version} BEFORE PRIVATE
    ${CMAKE_CURRENT_BINARY_DIR}/${version})
  target_link_libraries(program_${version} PRIVATE kiwicheck_library)
  add_test(NAME compatibility.header_${version}
    COMMAND program_${version} ${PROJECT_SOURCE_DIR}/corpus/samples/faulty/ALLDATA.KWI)
  set_tests_properties(compatibility.header_${version} PROPERTIES PASS_REGULAR_EXPRESSION
    "^fail area-not-closed in 7 of 7, fail area-not-closed in 7 of 7, .*no such file")

  if(KIWICHECK_ABIDIFF AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    add_library(released_${version} SHARED compatibility/released_library.cc)
    target_include_directories(released_${version} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${version})
    target_compile_options(released_${version} PRIVATE -g)
    add_test(NAME compatibility.abi_${version}
      COMMAND ${KIWICHECK_ABIDIFF} --fail-no-debug-info --ignore-soname --no-added-syms
        --suppressions ${CMAKE_CURRENT_SOURCE_DIR}/compatibility/private.abignore
        $<TARGET_FILE:released_${version}> $<TARGET_FILE:kiwicheck_library>)
  endif()
endforeach()

# Built here so that the compiler's and clang-tidy's checks see it. tests/installed.sh runs it.
add_library(fuzz_example OBJECT ${PROJECT_SOURCE_DIR}/docs/fuzz-example/decoder.cc)
# The decoder that the tests of `kiwicorpus score` run. It starts thousands of times, so it is linked
# to start quickly, and the standard library's assertions find its bugs in place of a sanitizer.
add_executable(print_values ${PROJECT_SOURCE_DIR}/docs/fuzz-example/print_values.cc)
target_compile_options(print_values PRIVATE -O1 -fno-sanitize=all)
target_link_options(print_values PRIVATE -fno-sanitize=all -static-libstdc++)
