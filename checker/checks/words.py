"""Types for the options whose text is one of a known list. A convention with another still loads, with a warning."""

from typing import Annotated

LayoutName = Annotated[str, "layout_name"]
VariableType = Annotated[str, "variable_type"]
AttributeType = Annotated[str, "attribute_type"]
CalendarName = Annotated[str, "calendar_name"]
AxisName = Annotated[str, "axis_name"]
StandardName = Annotated[str, "standard_name"]
TimeUnitsText = Annotated[str, "time_units"]
GroupedPattern = Annotated[str, "grouped_pattern"]


#: An attribute's name with ``{n}`` for a number.
NumberedName = Annotated[str, "numbered_name"]
#: Units that may be in one of the convention's ``spellings``. A check passes them through ``units.as_meant``.
HouseUnits = Annotated[str, "house_units"]
#: A bit of a flag, counted from 1.
BitNumber = Annotated[int, "bit_number"]
