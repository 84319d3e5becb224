iruka_folder(
  USES base platform
       formats/json formats/text
       numerics/linear
       stage/lookup stage/options stage/record stage/rows stage/uncertainty)
