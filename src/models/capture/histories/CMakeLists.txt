iruka_folder(
  USES formats/delimited formats/text
       stage/tables)
