format: 1
name: eml
title: Tables described in the Ecological Metadata Language, 2.1 and 2.2
extends: [table]

rules:
  codes:
    summary: Each cell of a coded column is one of its codes.
    why: Nothing says what another code means.
    reference: EML 2.2, enumeratedDomain and textDomain
    help: Correct the cell, or declare the code.
    select: {}
    check: described-codes
    example:
      fail: {table: {set: {flag: {1: X}}}}
