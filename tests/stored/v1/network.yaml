# The parent of tower.yaml.
name: network
versions: {attribute: Conventions, pattern: 'NET-([0-9.]+)', known: ["1.0", "1.1", "2.0"]}
roles:
  thermometers: {name: nothing}
tables:
  quantities:
    T: {units: degC, min: -60, max: 60}
rules:
  range:
    select: {role: thermometers}
    check: range
    with: {table: {table: quantities}}
  contact:
    since: "1.0"
    until: "1.1"
    severity: info
    changes:
      "1.1": {severity: warning, reference: "NET-{version}, section 2", with: {required: [contact]}}
    check: attributes
    with: {required: [title]}
  retired:
    until: "1.0"
    check: attributes
    with: {required: [telex]}
  described:
    select: {name: nothing}
    changes:
      "1.1": {select: {cf: data, type: floating}}
    check: attributes
    with: {required: [long_name]}
  texts:
    check: attribute-type
    with: {names: [title, serial, version], type: text}
  licence:
    check: attributes
    with: {required: [license]}
  history:
    check: attributes
    with: {required: [history]}
