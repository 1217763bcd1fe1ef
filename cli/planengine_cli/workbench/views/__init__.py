"""The page and its views. Only these modules and the server know NiceGUI."""
