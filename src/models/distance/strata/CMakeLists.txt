iruka_folder(
  USES base
       formats/maps
       numerics/geography
       stage/maps stage/record stage/rows stage/tables)
