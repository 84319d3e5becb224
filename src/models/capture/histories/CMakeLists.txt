iruka_folder(
  USES platform
       formats/delimited formats/text
       stage/tables)
