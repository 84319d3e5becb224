iruka_folder(
  USES base platform
       formats/text
       stage/record stage/rows)
