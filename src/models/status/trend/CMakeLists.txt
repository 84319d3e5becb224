iruka_folder(
  USES numerics/mcmc numerics/parallel numerics/special
       stage/handoff stage/options stage/rows stage/uncertainty
       models/management/removals models/status/estimates models/status/trend/bayes
       models/status/trend/bootstrap)
