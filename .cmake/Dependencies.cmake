# Third-party libraries, each behind one target that is static when KIWICHECK_STATIC is on.
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(absl REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_path(TOMLPLUSPLUS_INCLUDE_DIR toml++/toml.h REQUIRED)

function(kiwicheck_dependency name)
  pkg_check_modules(${name} REQUIRED ${ARGN})
  add_library(third_party_${name} INTERFACE)
  target_include_directories(third_party_${name} SYSTEM INTERFACE ${${name}_INCLUDE_DIRS})
  if(KIWICHECK_STATIC)
    set(libraries ${${name}_STATIC_LIBRARIES})
    list(REMOVE_ITEM libraries m dl rt pthread atomic)
    list(REMOVE_DUPLICATES libraries)
    list(TRANSFORM libraries REPLACE "(.+)" "-l:lib\\1.a")
    string(JOIN " " group -Wl,--start-group ${libraries} -Wl,--end-group)
    target_link_libraries(third_party_${name} INTERFACE ${group} ${CMAKE_DL_LIBS} Threads::Threads)
  else()
    target_link_libraries(third_party_${name} INTERFACE ${${name}_LINK_LIBRARIES})
  endif()
endfunction()

kiwicheck_dependency(absl absl_statusor absl_str_format absl_time absl_btree absl_hash)
kiwicheck_dependency(re2 re2)
# A static libarchive names libxml2, but not what libxml2 needs in turn.
if(KIWICHECK_STATIC)
  set(archive_needs libxml-2.0)
endif()
kiwicheck_dependency(archive libarchive zlib libzstd blkid ${archive_needs})
kiwicheck_dependency(crypto libcrypto)
kiwicheck_dependency(jpeg libjpeg)
kiwicheck_dependency(png libpng)
kiwicheck_dependency(pugixml pugixml)
kiwicheck_dependency(sqlite sqlite3)

# Distributions have ISA-L only as a shared library.
pkg_check_modules(isal REQUIRED IMPORTED_TARGET libisal)

# giflib has a pkg-config file only where a distribution adds one.
find_package(GIF 5.1 REQUIRED)
add_library(third_party_gif INTERFACE)
target_link_libraries(third_party_gif INTERFACE $<IF:$<BOOL:${KIWICHECK_STATIC}>,-l:libgif.a,GIF::GIF>)
