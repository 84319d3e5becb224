iruka_folder(
  USES base
  LIBRARIES openssl sha2 utf8proc)
