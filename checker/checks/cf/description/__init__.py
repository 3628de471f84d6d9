"""CF chapter 3: units, standard names, ancillary data and flags."""

MODULES: dict[str, list[str]] = {
    "units": ["udunits-string", "dimensional-has-units", "canonical-units"],
    "temperature": ["units-metadata-fits", "temperature-difference", "temperature-described"],
    "standard_names": ["standard-name-listed", "standard-name-current", "standard-name-modifier", "listed-labels"],
    "ancillary": ["ancillary-dimensions"],
    "flags": ["flag-counts", "flag-words", "masks-are-bits", "flag-values-differ", "masks-cover-values"],
}
