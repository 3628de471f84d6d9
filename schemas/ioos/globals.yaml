rules:
  version:
    summary: The version of the profile that the file claims is 1.2.
    why: The rules of 1.0 and 1.1 are not known, so such a file is checked against CF and ACDD alone. A later one is checked as 1.2.
    reference: "IOOS-1.2: Revision History"
    help: To follow the present profile, name IOOS-1.2 in Conventions.
    severity: warning
    when: {attributes: {Conventions: '(?i)\bIOOS[-_ ]?v?\d+\.\d'}}
    check: attributes
    with: {values: {Conventions: {pattern: '(?i)\bIOOS[-_ ]?v?1\.2(?!\d)', description: "a claim to IOOS-1.2, the only version that is checked"}}}
    example:
      fail: {attributes: {Conventions: "CF-1.8, ACDD-1.3, IOOS-1.1"}}

  conventions:
    summary: Conventions names the profile, spelt IOOS-1.2.
    why: Harvesters look for exactly this text.
    reference: &dataset "IOOS-1.2: Dataset Description"
    help: Write it as in "CF-1.8, ACDD-1.3, IOOS-1.2".
    since: "1.2"
    check: attributes
    with: {values: {Conventions: {pattern: '\bIOOS-\d+\.\d', description: a list that names IOOS-1.2}}}
    example:
      fail: {attributes: {Conventions: "CF-1.8, ACDD-1.3"}}

  required:
    summary: The file has the attributes that identify and describe it.
    why: The IOOS catalogue is built from them.
    reference: *dataset
    help: Add the attribute.
    since: "1.2"
    check: attributes
    with: {required: [Conventions, id, infoUrl, license, naming_authority, standard_name_vocabulary, summary, title]}
    fix: &rename
      safety: unsafe
      does: renames a misspelt attribute
    example:
      fail: {attributes: {infoUrl: null, infoURL: "https://example.org/bay"}}

  feature-type:
    summary: A file that is not a grid has a featureType.
    why: It tells a reader how the observations are laid out.
    reference: *dataset
    help: Add featureType, such as "timeSeries" for a buoy or a station.
    when: {grid: false}
    since: "1.2"
    check: attributes
    with: {required: [featureType]}
    fix: *rename
    example:
      fail: {attributes: {featureType: null, featuretype: timeSeries}}

  standard-name-vocabulary:
    summary: standard_name_vocabulary names a version of CF's table, in the set form.
    why: Software reads the version from it.
    reference: *dataset
    help: Write it as in "CF Standard Name Table v72".
    since: "1.2"
    check: attributes
    with:
      values:
        standard_name_vocabulary: {type: string, pattern: '^CF Standard Name Table v[1-9]\d*\s*$', description: '"CF Standard Name Table v" and a number'}
    after: [required]
    example:
      fail: {attributes: {standard_name_vocabulary: CF-1.6}}

  naming-authority:
    summary: naming_authority is a reversed domain name or a URI.
    why: With the id, it must tell the dataset from every other.
    reference: *dataset
    help: Write it as in "org.example".
    severity: warning
    since: "1.2"
    check: attributes
    with:
      values:
        naming_authority: {type: string, pattern: '^(?:[\w-]+(?:\.[\w-]+)+|[A-Za-z][\w+.-]*:\S+)$', description: a reversed domain name or a URI}
    after: [required]
    example:
      fail: {attributes: {naming_authority: Example Institute}}

  attribution:
    summary: The file says who collected the data and who distributes them.
    why: IOOS's national products credit both from these attributes.
    reference: &attribution "IOOS-1.2: Attribution"
    help: Add the attribute.
    since: "1.2"
    check: attributes
    with:
      required: [creator_country, creator_email, creator_institution, creator_sector, creator_url,
        publisher_country, publisher_email, publisher_institution, publisher_url]
    fix: *rename
    example:
      fail: {attributes: {creator_sector: null, creator_secter: academic}}

  recommended:
    summary: The file has the global attributes that the profile recommends.
    why: They let a user find the dataset, and reach those who answer for it.
    reference: "IOOS-1.2: Dataset Description, Attribution and Instrument"
    help: Add the attribute.
    severity: warning
    since: "1.2"
    check: attributes
    with:
      required: [keywords, references, institution, instrument, instrument_vocabulary,
        contributor_email, contributor_name, contributor_role, contributor_role_vocabulary, contributor_url,
        creator_address, creator_city, creator_institution_url, creator_name, creator_phone, creator_postalcode,
        creator_state, creator_type, publisher_address, publisher_city, publisher_name, publisher_phone,
        publisher_postalcode, publisher_state, publisher_type]
    example:
      fail: {attributes: {creator_phone: null}}

  sector:
    summary: creator_sector is one of IOOS's sectors.
    why: Datasets are counted and filtered by it.
    reference: *attribution
    help: Use one of the listed words.
    severity: warning
    since: "1.2"
    check: attributes
    with:
      values:
        creator_sector: {enum: [academic, gov_federal, gov_municipal, gov_state, industry, nonprofit, other, tribal, unknown]}
    after: [attribution]
    example:
      fail: {attributes: {creator_sector: university}}

  contributors:
    summary: The contributors' names, roles, emails and URLs are lists of one length.
    why: They are paired by position, so a short list gives one contributor another's role or address.
    reference: *attribution
    help: Give each list an item for every name, even an empty one. Put a name that holds a comma in double quotes.
    severity: warning
    since: "1.2"
    check: attributes
    with: {separator: ",", same_length: [contributor_name, contributor_role, contributor_email, contributor_url]}
    after: [recommended]
    example:
      fail: {attributes: {contributor_role: "sponsor,processor"}}

  contributor-roles:
    summary: Each contributor's role is one of ISO 19115's CI_RoleCode.
    why: The ISO record that is made from the file takes no other.
    reference: *attribution
    help: Use a code such as sponsor, collaborator or processor.
    severity: warning
    since: "1.2"
    check: attributes
    with:
      separator: ","
      values:
        contributor_role:
          description: a CI_RoleCode
          enum: [author, coAuthor, collaborator, contributor, custodian, distributor, editor, funder, mediator, originator,
            owner, pointOfContact, principalInvestigator, processor, publisher, resourceProvider, rightsHolder, sponsor,
            stakeholder, user]
    example:
      fail: {attributes: {contributor_role: helper}}

  contributor-addresses:
    summary: The contributors' emails and URLs are addresses, and so is the vocabulary of their roles.
    why: A catalogue makes links of them.
    reference: *attribution
    help: Write the whole address. Where a contributor has none, leave its place in the list empty.
    severity: warning
    since: "1.2"
    check: attributes
    with:
      separator: ","
      values:
        contributor_email: {type: string, pattern: '^[^@\s]+@[^@\s.]+(?:\.[^@\s.]+)+$', description: an email address}
        contributor_url: &url {type: string, pattern: '(?i)^(?:https?|s?ftps?)://[^\s/]\S*\s*$', description: a web address}
        contributor_role_vocabulary: *url
    example:
      fail: {attributes: {contributor_role_vocabulary: NERC}}

  urls:
    summary: infoUrl, creator_institution_url and the vocabularies of platforms and instruments are web addresses.
    why: A catalogue makes links of them.
    reference: "IOOS-1.2: Dataset Description, Attribution, Platform and Instrument"
    help: Write the whole address, as in "https://example.org".
    severity: warning
    since: "1.2"
    check: attributes
    with: {values: {infoUrl: *url, creator_institution_url: *url, platform_vocabulary: *url, instrument_vocabulary: *url}}
    after: [required, recommended, platform, platform-vocabulary]
    example:
      fail: {attributes: {infoUrl: example.org}}

  ioos-ingest:
    summary: ioos_ingest is "true" or "false".
    why: Only "false" keeps a dataset out of IOOS's national products. With any other word it is harvested.
    reference: "IOOS-1.2: IOOS Ingest"
    help: Write the text "true" or "false".
    severity: warning
    since: "1.2"
    check: attributes
    with: {values: {ioos_ingest: {type: string, pattern: '(?i)^(?:true|false)$', description: '"true" or "false"'}}}
    example:
      given: {attributes: {ioos_ingest: "false"}}
      fail: {attributes: {ioos_ingest: "no"}}
