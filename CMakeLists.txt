# Builds the library with cargo, for `add_subdirectory`, `make install` and the Python wheel.
cmake_minimum_required(VERSION 3.18)
file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(Thomas VERSION ${version} LANGUAGES C)

find_program(THOMAS_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED)
# FLINT takes long to compile, so all build folders share one folder of cargo's.
if(DEFINED ENV{CARGO_TARGET_DIR})
  get_filename_component(cargo_folder "$ENV{CARGO_TARGET_DIR}" ABSOLUTE)
else()
  set(cargo_folder "${PROJECT_SOURCE_DIR}/target")
endif()

set(soname libthomas.so.${PROJECT_VERSION_MAJOR})
set(shared "${PROJECT_BINARY_DIR}/libthomas.so.${PROJECT_VERSION}")
set(static "${PROJECT_BINARY_DIR}/libthomas.a")
set(system_libraries pthread m dl rt util)
set(built "${cargo_folder}/release")

add_custom_target(thomas_cargo
  COMMAND "${THOMAS_CARGO}" build --release --locked --lib --target-dir "${cargo_folder}"
  BYPRODUCTS "${built}/libthomas.so" "${built}/libthomas.a"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)
# Debugging information is most of both files.
add_custom_command(OUTPUT "${shared}"
  COMMAND "${CMAKE_STRIP}" --strip-debug -o "${shared}" "${built}/libthomas.so"
  COMMAND "${CMAKE_COMMAND}" -E create_symlink libthomas.so.${PROJECT_VERSION} ${soname}
  COMMAND "${CMAKE_COMMAND}" -E create_symlink ${soname} libthomas.so
  DEPENDS "${built}/libthomas.so" VERBATIM)
add_custom_command(OUTPUT "${static}"
  COMMAND "${CMAKE_STRIP}" --strip-debug -o "${static}" "${built}/libthomas.a"
  DEPENDS "${built}/libthomas.a" VERBATIM)
add_custom_target(thomas_shared_file ALL DEPENDS "${shared}")
add_dependencies(thomas_shared_file thomas_cargo)

if(SKBUILD_PROJECT_NAME STREQUAL "thomas")
  install(FILES "${shared}" DESTINATION thomas RENAME libthomas.so)
  install(FILES include/thomas.h DESTINATION thomas)
  return()
endif()

add_custom_target(thomas_static_file ALL DEPENDS "${static}")
add_dependencies(thomas_static_file thomas_cargo)

include(cmake/ThomasTargets.cmake)
_thomas_import("${shared}" ${soname} "${static}" "${PROJECT_SOURCE_DIR}/include" "${system_libraries}" GLOBAL)
add_dependencies(Thomas::thomas thomas_shared_file)
add_dependencies(Thomas::static thomas_static_file)

# The Julia package and the Maple module find the library by this layout, so it is fixed.
include(CMakePackageConfigHelpers)
list(JOIN system_libraries " -l" private_libraries)
configure_file(cmake/thomas.pc.in thomas.pc @ONLY)
configure_file(cmake/ThomasConfig.cmake.in ThomasConfig.cmake @ONLY)
write_basic_package_version_file(ThomasConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${shared}" "${PROJECT_BINARY_DIR}/${soname}" "${PROJECT_BINARY_DIR}/libthomas.so" "${static}"
  DESTINATION lib)
install(DIRECTORY include/ DESTINATION include)
install(FILES "${PROJECT_BINARY_DIR}/thomas.pc" DESTINATION lib/pkgconfig)
install(FILES cmake/ThomasTargets.cmake "${PROJECT_BINARY_DIR}/ThomasConfig.cmake"
  "${PROJECT_BINARY_DIR}/ThomasConfigVersion.cmake" DESTINATION lib/cmake/Thomas)
install(DIRECTORY bindings/julia/ DESTINATION share/thomas/julia/Thomas)
install(FILES bindings/maple/Thomas.mpl DESTINATION share/thomas/maple)
install(FILES COPYING COPYING.LESSER DESTINATION share/thomas)
