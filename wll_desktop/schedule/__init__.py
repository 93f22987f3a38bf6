"""Other people's spreadsheets: schedules of locations, as brokers send them."""
