# The library alone, as ffnoise::ffnoise, for add_subdirectory and FetchContent. It is static unless
# BUILD_SHARED_LIBS is on. The Makefile builds all else, and installs.
cmake_minimum_required(VERSION 3.18)

file(STRINGS include/ffnoise/version.hpp version REGEX "version = ")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(ffnoise VERSION ${version} LANGUAGES CXX)

option(FFNOISE_THREADS "Bake on all cores, and let threads share a material" ON)

# Each line NAME := WORDS becomes the list listed_NAME.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS packaging/library.mk)
file(STRINGS packaging/library.mk lines REGEX "^[A-Za-z_]+ *:= ")
foreach(line IN LISTS lines)
  string(REGEX MATCH "^([A-Za-z_]+) *:= (.*)" line "${line}")
  string(REPLACE " " ";" listed_${CMAKE_MATCH_1} "${CMAKE_MATCH_2}")
endforeach()

add_library(ffnoise)
add_library(ffnoise::ffnoise ALIAS ffnoise)

foreach(group IN LISTS listed_LIBRARY)
  file(GLOB sources CONFIGURE_DEPENDS ${listed_${group}_FILES})
  target_sources(ffnoise PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
endforeach()

file(GLOB presets CONFIGURE_DEPENDS ${listed_PRESET_FILES})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${presets})
set(rows "")
foreach(preset IN LISTS presets)
  get_filename_component(name "${preset}" NAME_WLE)
  file(READ "${preset}" text)
  string(APPEND rows "{\"${name}\", R\"file(${text})file\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/presets.inc CONTENT "@rows@" @ONLY)

# Takes a library of headers from the host's own target, or else from the system.
function(ffnoise_use_headers target variable header package)
  if(TARGET ${target})
    target_include_directories(ffnoise SYSTEM PRIVATE
      $<TARGET_PROPERTY:${target},INTERFACE_INCLUDE_DIRECTORIES>)
    return()
  endif()
  find_path(${variable} ${header})
  if(NOT ${variable})
    message(FATAL_ERROR "ffnoise needs ${header}. Install it (Debian: ${package}), set ${variable} "
                        "to the folder that it is under, or define the target ${target} first.")
  endif()
  target_include_directories(ffnoise SYSTEM PRIVATE "${${variable}}")
endfunction()
ffnoise_use_headers(glm::glm FFNOISE_GLM_DIR glm/glm.hpp libglm-dev)
ffnoise_use_headers(tomlplusplus::tomlplusplus FFNOISE_TOML_DIR toml++/toml.h libtomlplusplus-dev)

target_include_directories(ffnoise PUBLIC include PRIVATE . "${PROJECT_BINARY_DIR}/generated")
target_compile_features(ffnoise PUBLIC cxx_std_17)
target_link_libraries(ffnoise PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(ffnoise PROPERTIES
  UNITY_BUILD ON UNITY_BUILD_MODE GROUP
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
  SOVERSION ${listed_ABI})

if(MSVC)
  # A group of sources has more sections than an ordinary object file can hold.
  target_compile_options(ffnoise PRIVATE /bigobj /utf-8 /fp:precise)
else()
  # A seed must give the same noise on every processor. With no build type it would be slow.
  target_compile_options(ffnoise PRIVATE -ffp-contract=off -fno-math-errno $<$<CONFIG:>:-O2>
    $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage> $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)
endif()
if(NOT MSVC AND NOT APPLE)
  target_link_options(ffnoise PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/packaging/exports.map")
endif()

if(FFNOISE_THREADS)
  find_package(Threads REQUIRED)
  target_link_libraries(ffnoise PRIVATE Threads::Threads)
else()
  target_compile_definitions(ffnoise PRIVATE FFNOISE_NO_THREADS)
endif()
