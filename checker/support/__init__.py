"""Units, times, text and the other small tools that know nothing of rules."""
