"""The jobs that workers run, each from an upload to a reply. The server itself never imports them."""
