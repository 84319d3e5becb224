iruka_folder(
  USES base
       formats/delimited formats/maps formats/text
       numerics/geography numerics/linear numerics/optimise numerics/simd numerics/special numerics/splines
       stage/handoff stage/maps stage/options stage/rows stage/tables stage/uncertainty
       models/distance/density models/distance/detection models/distance/strata models/distance/survey)
