cmake_minimum_required(VERSION 3.16)

file(STRINGS rules/version.h version_line REGEX "kVersion")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(kiwicheck VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Conformance validator for KIWI route guidance data")

option(KIWICHECK_TESTS "Build the tests" ON)
option(KIWICHECK_BENCHMARKS "Build the benchmarks" OFF)
option(KIWICHECK_DECODER_ONLY "Build only what needs no third-party library" OFF)
option(KIWICHECK_STATIC "Link third-party libraries statically" OFF)
option(KIWICHECK_WERROR "Treat warnings as errors" OFF)
set(KIWICHECK_FUZZ_ENGINE "" CACHE STRING "Link flags of a fuzzing engine; builds the fuzz targets")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${KIWICHECK_WERROR}>:-Werror>)
# An index past a container's end then stops the program, even inside a parent buffer.
add_compile_definitions(_GLIBCXX_ASSERTIONS)

# A static library of the .cc files in a folder.
function(kiwicheck_library name folder)
  cmake_parse_arguments(arg "" "EXCEPT" "LINKS" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cc)
  if(arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "/(${arg_EXCEPT})\\.cc$")
  endif()
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC ${arg_LINKS})
endfunction()

if(NOT KIWICHECK_DECODER_ONLY)
  include(.cmake/Dependencies.cmake)
endif()

add_subdirectory(rules)
add_subdirectory(validator)
add_subdirectory(corpus)
if(NOT KIWICHECK_DECODER_ONLY)
  add_subdirectory(reports)
endif()
