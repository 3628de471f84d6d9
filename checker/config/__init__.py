"""What a team sets aside so that a gate can be switched on today: its config, waivers and baseline."""
