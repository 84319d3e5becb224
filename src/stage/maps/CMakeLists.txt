iruka_folder(
  USES base platform
       formats/maps formats/text
       numerics/geography numerics/special
       stage/options stage/record stage/rows stage/tables)
