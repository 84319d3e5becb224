iruka_folder(
  USES numerics/autodiff numerics/linear numerics/optimise numerics/special
       stage/handoff stage/options stage/rows stage/uncertainty
       models/distance/density models/distance/detection models/distance/survey)
