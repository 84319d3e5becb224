iruka_folder(
  USES assessment platform
       formats/text formats/xlsx
       stage/tables
  LIBRARIES nlohmann)
