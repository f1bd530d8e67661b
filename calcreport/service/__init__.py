"""The HTTP API and the web page. This process only routes requests; worker processes read and calculate specs."""
