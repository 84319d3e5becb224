# WebAssembly with SIMD and exceptions, by conda-forge's Emscripten.
cmake_path(SET iruka_emscripten NORMALIZE "${CMAKE_CURRENT_LIST_DIR}/../../build-tools/emscripten")
file(GLOB iruka_platform "${iruka_emscripten}/env/lib/emscripten-*/cmake/Modules/Platform/Emscripten.cmake")
include("${iruka_platform}")
set(IRUKA_NEWER_HEADERS "${iruka_emscripten}/include")

set(CMAKE_C_FLAGS_INIT "-fwasm-exceptions -msimd128")
# With SSE2's instructions translated, Eigen uses vectors, and rounds just as it does on x86-64. The last two flags
# keep it from the header for MMX, and from the assembly that it has for GCC before 6.3 (as 63) and from 6.0.
set(CMAKE_CXX_FLAGS_INIT "-fwasm-exceptions -msimd128 -msse2 -D__MMINTRIN_H -fgnuc-version=5.13")
set(CMAKE_LINK_LIBRARY_USING_WHOLE_ARCHIVE "LINKER:--whole-archive" "<LINK_ITEM>" "LINKER:--no-whole-archive")
set(CMAKE_LINK_LIBRARY_USING_WHOLE_ARCHIVE_SUPPORTED TRUE)
# The libraries' checks link small programs, which would otherwise go through a binaryen that is too old.
set(CMAKE_EXE_LINKER_FLAGS_RELEASE -O1 CACHE STRING "")
