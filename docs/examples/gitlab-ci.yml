# Add to .gitlab-ci.yml. REPOSITORY_URL and REVISION stand for your copy of stationlint.
stationlint:
  image: python:3.12
  before_script:
    - pip install "stationlint[mat] @ git+REPOSITORY_URL@REVISION"
  script:
    - stationlint check data --baseline stationlint-baseline.json -f junit=stationlint.xml -f html=stationlint.html
  artifacts:
    when: always
    paths: [stationlint.html]
    reports:
      junit: stationlint.xml
