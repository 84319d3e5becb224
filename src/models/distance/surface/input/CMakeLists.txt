iruka_folder(
  USES base
       formats/delimited formats/text
       numerics/geography numerics/special
       stage/handoff stage/maps stage/tables
       models/distance/strata models/distance/survey)
