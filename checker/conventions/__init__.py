"""From YAML to frozen rules. Loading a convention runs nothing."""
