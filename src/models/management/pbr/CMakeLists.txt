iruka_folder(
  USES numerics/linear
       stage/handoff stage/rows stage/uncertainty
       models/management/removals)
