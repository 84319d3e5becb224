iruka_folder(
  USES base
  LIBRARIES oneapi openssl)
