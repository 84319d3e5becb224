iruka_folder(
  USES platform
       formats/json formats/text
       stage/lookup stage/options stage/record stage/rows stage/uncertainty)
