iruka_folder(
  USES base platform
       formats/delimited formats/maps formats/text
       numerics/geography numerics/special
       stage/handoff stage/maps stage/options stage/rows stage/tables
       models/distance/strata models/distance/survey)
