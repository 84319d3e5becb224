iruka_folder(
  USES base
       numerics/linear numerics/simd
  LIBRARIES Spectra)
