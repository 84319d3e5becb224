add_executable(iruka_validate main.cpp chains.cpp histories.cpp patches.cpp replicates.cpp)
target_link_libraries(iruka_validate PRIVATE iruka::iruka fmt::fmt)
iruka_warnings(iruka_validate)
