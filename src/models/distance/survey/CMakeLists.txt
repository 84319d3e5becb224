iruka_folder(
  USES base
       formats/delimited formats/text
       numerics/special
       stage/handoff stage/options stage/rows stage/tables)
