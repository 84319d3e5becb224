iruka_folder(
  USES base
       formats/delimited formats/maps
       numerics/geography numerics/linear numerics/special numerics/splines
       stage/handoff stage/maps stage/options stage/rows stage/uncertainty
       models/distance/density models/distance/detection models/distance/strata models/distance/surface/input models/distance/surface/regression models/distance/survey)
