# Linux on x86-64, by conda-forge's GCC against the C library of 2018. All other libraries are linked in.
cmake_path(SET iruka_compilers NORMALIZE "${CMAKE_CURRENT_LIST_DIR}/../../build-tools/linux/env/bin")
set(CMAKE_C_COMPILER "${iruka_compilers}/x86_64-conda-linux-gnu-gcc")
set(CMAKE_CXX_COMPILER "${iruka_compilers}/x86_64-conda-linux-gnu-g++")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static-libstdc++ -static-libgcc -pthread -s")
