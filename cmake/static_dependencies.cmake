# The libraries of dependencies.cmake for a program that stands alone, from what packaging/tools.sh fetches.
enable_language(C)
set(iruka_tools "${PROJECT_SOURCE_DIR}/build-tools")
set(iruka_sources "${iruka_tools}/sources")
if(NOT EXISTS "${iruka_sources}/.pins")
  message(FATAL_ERROR "The libraries' sources have not been fetched. Build with ./dev windows, wasm or linux.")
endif()
set(BUILD_SHARED_LIBS OFF)
# So that the libraries' options take the values that are set here.
set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)

function(iruka_header_library name)
  add_library(${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(${name} INTERFACE ${IRUKA_NEWER_HEADERS} "${iruka_tools}/headers/usr/include" ${ARGN})
endfunction()

iruka_header_library(iruka::headers)
iruka_header_library(CLI11::CLI11)
iruka_header_library(nlohmann_json::nlohmann_json)
iruka_header_library(Eigen3::Eigen "${iruka_tools}/headers/usr/include/eigen3")
# With this, a part of Eigen that is under the LGPL does not compile.
target_compile_definitions(Eigen3::Eigen INTERFACE EIGEN_MPL2_ONLY)

# iruka_source_library(NAME FOLDER_OF_HEADERS PATTERN...), for a library that needs no configuring.
function(iruka_source_library name headers)
  list(TRANSFORM ARGN PREPEND "${iruka_sources}/")
  file(GLOB files ${ARGN})
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${files})
  target_compile_options(${name} PRIVATE -w)
  target_include_directories(${name} SYSTEM PUBLIC "${iruka_sources}/${headers}")
endfunction()

iruka_source_library(fmt fmtlib/include fmtlib/src/format.cc)
add_library(fmt::fmt ALIAS fmt)
iruka_source_library(pugixml pugixml/src pugixml/src/pugixml.cpp)
target_compile_definitions(pugixml PUBLIC PUGIXML_NO_XPATH)
iruka_source_library(utf8proc utf8proc utf8proc/utf8proc.c)
target_compile_definitions(utf8proc PUBLIC UTF8PROC_STATIC)
iruka_source_library(zlib zlib zlib/*32.c zlib/deflate.c zlib/inf*.c zlib/trees.c zlib/zutil.c)
iruka_source_library(md libmd/include libmd/src/sha2.c)
file(CONFIGURE OUTPUT libmd/config.h CONTENT "")
target_include_directories(md PRIVATE "${PROJECT_BINARY_DIR}/libmd")
set(files AzimuthalEquidistant Geodesic GeodesicLine Math)
list(TRANSFORM files REPLACE ".+" "geographiclib/src/\\0.cpp")
iruka_source_library(GeographicLib geographiclib/include ${files})
file(CONFIGURE OUTPUT geographiclib/GeographicLib/Config.h CONTENT "")
target_include_directories(GeographicLib SYSTEM PUBLIC "${PROJECT_BINARY_DIR}/geographiclib")

block()
  foreach(option ENABLE_COMMONCRYPTO ENABLE_GNUTLS ENABLE_MBEDTLS ENABLE_OPENSSL ENABLE_WINDOWS_CRYPTO ENABLE_BZIP2
                 ENABLE_LZMA BUILD_TOOLS BUILD_REGRESS BUILD_EXAMPLES BUILD_DOC LIBZIP_DO_INSTALL)
    set(${option} OFF)
  endforeach()
  add_library(ZLIB::ZLIB INTERFACE IMPORTED GLOBAL)
  target_link_libraries(ZLIB::ZLIB INTERFACE zlib)
  set(CMAKE_POLICY_DEFAULT_CMP0063 NEW)
  # It would warn that it has no encryption.
  set(CMAKE_MESSAGE_LOG_LEVEL ERROR)
  set(ZLIB_INCLUDE_DIR "${iruka_sources}/zlib")
  set(ZLIB_LIBRARY zlib)
  add_subdirectory("${iruka_sources}/libzip" libzip EXCLUDE_FROM_ALL SYSTEM)
  target_compile_options(zip PRIVATE -w)
endblock()

block()
  foreach(option CXX FORTRAN PYTHON OCTAVE MATLAB GUILE SWIG TESTS)
    set(NLOPT_${option} OFF)
  endforeach()
  add_subdirectory("${iruka_sources}/nlopt" nlopt EXCLUDE_FROM_ALL SYSTEM)
  target_compile_options(nlopt PRIVATE -w "-fmacro-prefix-map=${iruka_sources}/=")
  # Luksan's algorithms are under the LGPL, and iruka uses none. NLopt refuses them in this build.
  get_target_property(files nlopt SOURCES)
  list(FILTER files EXCLUDE REGEX "/luksan/")
  set_target_properties(nlopt PROPERTIES SOURCES "${files}")
  file(CONFIGURE OUTPUT without-luksan/luksan.h CONTENT "#define luksan_plis(...) NLOPT_INVALID_ARGS
#define luksan_plip luksan_plis
#define luksan_pnet luksan_plis
")
  target_include_directories(nlopt BEFORE PRIVATE "${PROJECT_BINARY_DIR}/without-luksan")
endblock()

foreach(library boost fast_float hwy nlohmann Random123 Spectra toml++)
  set(iruka_${library}_links iruka::headers)
endforeach()
foreach(library GeographicLib nlopt pugixml utf8proc zip)
  set(iruka_${library}_links ${library})
endforeach()
set(iruka_sha2_links md)
