iruka_folder(
  USES base
       formats/delimited formats/text
       numerics/special
       stage/handoff stage/maps stage/options stage/rows stage/tables
       models/distance/strata
  LIBRARIES boost)
