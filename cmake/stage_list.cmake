# Writes stage_list.hpp. A stage is a folder of src/ with a stage.cpp, and it is listed once: by its public
# header in iruka/iruka.hpp, which also gives the order and the topics of the help.
function(iruka_stage_list)
  set(public_list "${PROJECT_SOURCE_DIR}/include/iruka/iruka.hpp")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${public_list}")
  file(STRINGS "${public_list}" headers REGEX "^#include|^// .*\\?$")
  list(TRANSFORM headers REPLACE ".*iruka/(.+)\\.hpp.*" "\\1")
  file(GLOB_RECURSE stages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/stage.cpp")
  list(FILTER stages EXCLUDE REGEX "/src/stage/options/stage.cpp$")
  list(TRANSFORM stages REPLACE ".*/([^/]+)/stage.cpp" "\\1")

  foreach(name IN LISTS headers)
    if(name MATCHES "^// (.*)")
      set(topic "${CMAKE_MATCH_1}")
    elseif(name IN_LIST stages)
      string(APPEND declarations "namespace ${name} { Stage declaration(); }  // NOLINT(*-redundant-declaration)\n")
      string(APPEND calls "{\"${name}\", \"${topic}\", ${name}::declaration},\n")
      list(REMOVE_ITEM stages ${name})
    endif()
  endforeach()
  if(stages)
    message(FATAL_ERROR "Add the public header of the stage ${stages} to include/iruka/iruka.hpp.")
  endif()
  file(CONFIGURE OUTPUT stage_list.hpp @ONLY CONTENT "#pragma once
namespace iruka::internal {
@declarations@struct ListedStage { std::string_view name, topic; Stage (*declaration)(); };
inline std::vector<ListedStage> listed_stages() { return {\n@calls@}; }
}
")
endfunction()
