# Spellings of units that UDUNITS misreads or refuses. Each row rewrites the units in turn, so "Deg C ms-1" takes two.
# See "Units" in docs/station.md for the keys. `about`, `unless` and `unsure` are sought in the variable's name,
# long_name and standard_name, joined in that order, in lower case and with spaces for underscores.

# Typeset powers. UDUNITS reads ² and ³, but no minus sign of that kind.
minus: {pattern: '(?<=[A-Za-z^])[−–⁻](?=[\d¹²³])', means: "-"}
power-one: {pattern: '-¹', means: "-1"}
power-two: {pattern: '-²', means: "-2"}
power-three: {pattern: '-³', means: "-3"}

# Pure numbers. A dash may also stand where the writer did not know, and "1" is wrong for a percentage.
pure-number:
  pattern: '(?i)^[(\[]?(unit ?less|dimension ?less|non-?dimensional|no[ _]?units?|none|-+)[)\]]?$'
  means: "1"
  unsure: '^(?!.*(\bqc\b|quality|flag|index|status)).*(%|percent|humid|\brh(\b|\d)|salin|cloud (area|cover|amount)|moisture)'
fraction: {pattern: '(?i)^(fraction|ratio|number|flag|index|code|boolean|binary)$', means: "1"}
not-applicable: {pattern: '^(N/?A|n/?a)$', means: "1", reads: newtons per ampere, unsure: .}
count: {pattern: '^#(?=$|[ /])', means: count}
ph: {pattern: ^pH$, means: "1", reads: picohenries, unless: induct}
percent: {pattern: '(?i)^(per cent|percentage|pct|% ?rh|rh ?%|vol\.? ?%|% ?vol|% ?vwc)$', means: "%"}
salinity: {pattern: '(?i)^psu$', means: "1e-3", about: 'sea (water|surface) salinity$', unless: practical}
practical-salinity: {pattern: '(?i)^(psu|pss-?78)$', means: "1", unsure: '^(?!.*practical salinity)'}
parts-per-thousand: {pattern: ^ppt$, means: "1e-3", reads: parts per trillion, about: '\bp?sal(in|t?\b)'}
okta: {pattern: '(?i)^o[kc]tas?$', means: "0.125", unsure: .}

# An element is no unit, but to drop it would lose what the mass is of.
carbon: {pattern: '\b([kmuµ]?g|[mnuµ]?mol) ?C\b(?=[ /])', means: \1, reads: a multiple of the coulomb, unsure: .}
nitrogen: {pattern: '\b([kmuµ]?g|[mnuµ]?mol) ?N\b(?=[ /])', means: \1, reads: a multiple of the newton, unsure: .}

# Temperatures. A space multiplies.
degrees-celsius:
  pattern: '(?i)(\bdeg(ree)?s?[. -]+|°\s+|[º˚]\s*|Â°\s*)(c|celsius|celcius|centigrade)\b'
  means: degC
  reads: an angle times another unit
celsius: {pattern: '\boC\b|(?i:\b(deg(ree)?s?_?)?(celcius|centigrade)\b|\bdeg_?celsius\b)', means: degC, reads: an angle}
degrees-fahrenheit:
  pattern: '(?i)(\bdeg(ree)?s?[. -]+|°\s+|[º˚]\s*|Â°\s*)(f|fahrenheit)\b'
  means: degF
  reads: an angle times another unit
degrees-kelvin: {pattern: '(?i)(\bdeg(ree)?s?[. -]+|°\s+|[º˚]\s*)(k|kelvins?)\b', means: K, reads: an angle times kelvin}
coulomb:
  pattern: '(?<![\w°])C(?![A-Za-z_])'
  means: degC
  reads: coulombs
  about: &temperature >-
    (?x) temp(?!o) | dew\ ?p | frost\ ?p | (wet|dry)\ ?bulb | wind\ ?chill | heat\ index | theta | \bsst\b
    | ^(air|soil|water|skin|sonic)\ ?t | ^t([acdsvw]|air|dry|wet|dew|soil|skin|surf|water|sonic|ref|min|max)?(\b|\d)
  unless: charge
farad: {pattern: '(?<![\w°])F(?![A-Za-z_])', means: degF, reads: farads, about: *temperature, unless: capacit}
lower-case-c: {pattern: ^c$, means: degC, about: *temperature}
lower-case-k: {pattern: ^k$, means: K, about: *temperature}
bare-degrees:
  pattern: '(?i)^(deg(ree)?s?\.?|[°º])$'
  reads: an angle
  about: 'temperature|dew ?point'
  unless: 'angle|\bdir|orient|bearing|azimuth|zenith|elevation|\blat|\blon|tilt|pitch|roll|phase|heading'

# Angles.
degrees-north: {pattern: '(?i)^(deg(ree)?s?[. ]+|deg_?|° ?)(n|north)$', means: degrees_north, reads: an angle times newtons, about: '\blat'}
degrees-east: {pattern: '(?i)^(deg(ree)?s?[. ]+|deg_?|° ?)(e|east)$', means: degrees_east, about: '\blon'}
degrees-south: {pattern: '^degrees? S$', reads: an angle times siemens}
degrees-true: {pattern: '(?i)^(deg(ree)?s?[. ]+|deg_?)(t|true)$', means: degrees_true, reads: an angle times teslas}
degree: {pattern: '(?i)^(decimal[ _]degrees?|degs?\.?|º)(?=$|/| \w+-\d)', means: degree}
bearing: {pattern: '(?i)^deg(ree)?s? (\(.*\)|(clockwise |cw )?(from|relative to) .*)$', means: degree, unsure: .}

# Pressures.
inches-of-mercury: {pattern: '(?i)^(inch(es)? of mercury|inhg)$', means: inHg}
millibar: {pattern: '\bmb(?![A-Za-z_])', means: mbar, reads: 'millibarns, an area', unless: cross.section}
millibar-capitals: {pattern: '^(mB|Mb|MB)$', means: mbar, reads: 'megabarns, an area', about: 'pres|baro'}
decibar: {pattern: ^db$, means: dbar, reads: 'decibarns, an area', about: '\bpres'}
decibel: {pattern: ^db$, means: dB, reads: 'decibarns, an area', about: 'signal|noise|snr|reflectiv|backscat|gain|power'}
pascal: {pattern: '^(pa|PA)$', means: Pa, reads: 'an area or a current', about: 'pres|baro|stress'}
hectopascal: {pattern: '(?i)\bhpa\b', means: hPa}
kilopascal: {pattern: '(?i)\bkpa\b', means: kPa}

# Speeds and lengths. UDUNITS reads kt and kts as knots.
miles-an-hour: {pattern: '(?i)^mph$', means: mi/h, reads: 'milliphots, an illuminance'}
kilometres-an-hour: {pattern: '(?i)^(kph|kmph|kmh)$', means: km/h, reads: 'kilophots, an illuminance'}
metres-a-second: {pattern: '(?i)^(mps|m/s)$', means: m/s, reads: metres per siemens}
knot: {pattern: '^(kn|KT|KTS|Kts?)$', means: knot, about: 'wind|speed|gust|veloc|^ws'}
nautical-mile: {pattern: ^nmi$, means: nautical_mile, reads: nanomiles}
nautical-mile-nm: {pattern: '^(nm|NM)$', means: nautical_mile, reads: nanometres, about: visibility, unless: wavelength}
above-a-datum:
  pattern: '(?i)^(m|meters?|metres?) ?\(?(a\.?m?\.?[sg]\.?l\.?|msl|above [a-z ]+)\)?$'
  means: m
  unsure: .
year: {pattern: '(?<=m )a(?=\^?-1$)|(?<=m/)a$', means: yr, reads: 'the are, an area'}

# Symbols run together: ms-1 is "per millisecond".
length-per-time:
  pattern: '\b([mck]?m)(s|h|hr|d|day|min|yr)(?=(\^|\*\*)?-[12]\b)'
  means: \1 \2
  reads: a power of milliseconds
  unless: 'frequen|millisec|decay|count rate'
run-together:
  pattern: '\b([kmM]?[WJ]|[kmuµ]?g|[mnuµ]?mol|[hk]?Pa|[mu]?S|N)(c?m|kg|mol|s)(?=(\^|\*\*)?-[123](?!\d))'
  means: \1 \2
after-a-power: {pattern: '(?<=[a-z])((\^?-|\^)?[123])(?=(m|s|h|d|K|sr|nm)(\^?-\d|\)?$))', means: '\1 '}

# Divisions that do not do what they seem to.
divided-twice: {pattern: '(?<=\w)/([A-Za-z]+\^?-[123])\b', means: ' \1', reads: 'a product, as it divides by a negative power'}
irradiance: {pattern: '^([Ww] ?m\^?2|w/m\^?2|[Ww]/M\^?2|w ?m\^?-2)$', means: W m-2, reads: watts times square metres}
per-area-and-time:
  pattern: '^(\w*(?:mol|g|J))/(m\^?2)[ .*](s|sec|h|hr|d|day)$'
  means: \1/(\2 \3)
  reads: multiplied by the time
per-period:
  pattern: '/ ?(\d+) ?(s|sec|min|minutes?|h|hr|hours?|d|days?)$'
  means: /(\1 \2)
  reads: multiplied by the time

# Capitals and abbreviations.
conductivity: {pattern: '^([muµ])s/cm$', means: \1S/cm, reads: a time per length, about: cond}
square-metre: {pattern: '(?i)\bper square met(er|re)$', means: m-2}
cubic-metre: {pattern: '(?i)\bper cubic met(er|re)$', means: m-3}
kilogram: {pattern: '\bKg\b', means: kg}
kilometre: {pattern: '^(Km|KM)(?=$|/h)', means: km}
volt: {pattern: '(?i)^(v|v ?dc|volts? dc)$', means: V}
minute: {pattern: '\bmins$', means: min}
hour: {pattern: '\bhrs$', means: h}
