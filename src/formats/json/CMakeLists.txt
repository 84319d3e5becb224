iruka_folder(
  USES base
       formats/text
  LIBRARIES nlohmann)
