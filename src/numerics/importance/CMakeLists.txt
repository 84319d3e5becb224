iruka_folder(
  USES numerics/linear numerics/parallel numerics/random numerics/special)
