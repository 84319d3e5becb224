iruka_folder(
  USES base
       numerics/linear numerics/mcmc numerics/parallel numerics/special
       stage/record)
