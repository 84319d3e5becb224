iruka_folder(
  USES numerics/parallel numerics/random numerics/special
       stage/handoff stage/options stage/rows stage/uncertainty
       models/distance/density models/distance/detection models/distance/encounter
       models/distance/school_size models/distance/survey)
