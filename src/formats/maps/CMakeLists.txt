iruka_folder(
  USES base
       formats/xlsx
  LIBRARIES nlohmann)
