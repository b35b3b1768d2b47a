# docs/security.md lists these, and tests/installed.sh reads them from the packages.
include(CheckPIESupported)
check_pie_supported()
add_link_options(LINKER:-z,relro,-z,now,-z,noexecstack)
# Fortifying needs optimisation, and would hide calls from the sanitizers.
set(shipped $<OR:$<CONFIG:Release>,$<CONFIG:RelWithDebInfo>,$<CONFIG:MinSizeRel>>)
add_compile_options($<${shipped}:-fstack-protector-strong> $<${shipped}:-fstack-clash-protection>)
if(NOT CMAKE_CXX_FLAGS MATCHES "_FORTIFY_SOURCE|-fsanitize")
  # Some distributions' compilers define it themselves.
  add_compile_options("$<${shipped}:SHELL:-U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2>")
endif()
