family: Attributes
needs:
  - Numbered attributes, such as bit_3_description, come in full sets with no gaps
rule:
  summary: Each sensor has a model and a serial number.
  check: numbered-attributes
  with:
    names: ["sensor_{n}_model", "sensor_{n}_serial"]
netcdf:
  given: {attributes: {sensor_1_model: HMP155, sensor_1_serial: K123}}
  fail: {attributes: {sensor_2_model: PTB330}}
table:
  layout: {comment: "#", global_attributes: {separator: "="}}
  given: {table: {above: ["# sensor_1_model = HMP155", "# sensor_1_serial = K123"]}}
  fail: {table: {above: ["# sensor_1_model = HMP155", "# sensor_2_serial = K123"]}}
