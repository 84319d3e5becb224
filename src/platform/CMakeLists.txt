iruka_folder(
  USES base
  LIBRARIES oneapi openssl sha2 utf8proc)
