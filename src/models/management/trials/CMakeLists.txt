iruka_folder(
  USES numerics/parallel numerics/random numerics/special
       stage/handoff stage/options stage/record stage/rows stage/uncertainty
       models/management/catch_rule models/management/removals models/management/stock)
