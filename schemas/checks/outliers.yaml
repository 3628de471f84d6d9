family: Values
needs:
  - No station or sensor stands apart from the others
rule:
  summary: The barometers agree.
  select: {name: "P_*"}
  check: outliers
  with: {distance: 20, units: hPa}
netcdf:
  given:
    variables:
      P_1: {attributes: {units: hPa}, data: 1002}
      P_2: {attributes: {units: hPa}, data: 1003}
      P_3: {attributes: {units: kPa}, data: 100.1}
  fail: {variables: {P_2: {data: 903}}}
table:
  layout: {columns: {P_1: {units: hPa}, P_2: {units: hPa}, P_3: {units: kPa}}}
  given: {table: {columns: {P_1: [1002, 1002, 1002, 1002], P_2: [1003, 1003, 1003, 1003], P_3: [100, 100, 100, 100]}}}
  fail: {table: {columns: {P_2: [903, 903, 903, 903]}}}
