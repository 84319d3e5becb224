iruka_folder(
  USES base
       formats/text
       numerics/autodiff numerics/linear numerics/special
       stage/handoff stage/options stage/rows stage/tables stage/uncertainty
       models/status/estimates)
