"""Tables whose columns are the options of `rod`."""
